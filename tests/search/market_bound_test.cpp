#include "search/relaxation/market_bound.hpp"

#include <gtest/gtest.h>

#include "search/common/rng.hpp"
#include "search/relaxation/region_bounds.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::testing {
namespace {

/// One market of nonstops, a few of them mandatory, with a share that may be 1.
CaseData one_market(int paths, SearchRng& rng) {
  AirlineBuilder builder;
  builder.fleet("jet", 20, 100, 30, 1000);
  for (int path = 0; path < paths; ++path) {
    const FlightStatus status = rng.chance(0.05) ? FlightStatus::mandatory : FlightStatus::optional;
    const FlightId flight = builder.flight("A", "B", at(path), 60, status);
    for (int fares = 1 + rng.below(2); fares > 0; --fares) {
      builder.itinerary({flight}, 50 + rng.below(300), rng.chance(0.1) ? 0 : 1 + rng.below(rng.chance(0.3) ? 90 : 9));
    }
  }
  builder.market("A-B", rng.chance(0.2) ? 1 : rng.uniform());
  return builder.data;
}

Multipliers random_multipliers(const MarketTable& table, SearchRng& rng) {
  Multipliers prices;
  for (const TablePath& path : table.paths) {
    prices.seats.push_back(static_cast<float>(rng.chance(0.3) ? 0 : 1.5 * rng.uniform()));
    prices.needs.push_back(static_cast<float>(path.demand * rng.uniform()));
    prices.implied.push_back(static_cast<float>(rng.chance(0.8) ? 0 : path.demand * rng.uniform()));
  }
  return prices;
}

double best_of_every_set(PricedMarket& market) {
  double best = -1e300;
  std::vector<char> offered(market.size());
  for (int set = 0; set < 1 << market.size(); ++set) {
    bool allowed = true;
    for (int path = 0; path < market.size(); ++path) {
      offered[path] = static_cast<char>((set >> path) & 1);
      allowed = allowed && (offered[path] != 0 || market.path(path).offer == Offer::open);
    }
    if (allowed) best = std::max(best, market.exact_value(offered.data()));
  }
  return best;
}

TEST(MarketBound, IsValidWhereverItStopsAndEndsOnTheBestSet) {
  SearchRng rng(1);
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    const Case airline(one_market(2 + trial % 8, rng));
    const PassengerModel model = trial % 3 == 0   ? PassengerModel::judged(airline)
                                 : trial % 3 == 1 ? PassengerModel::isd(airline)
                                                  : PassengerModel::asd(airline);
    const SearchProblem problem(airline, model);
    PricedMarket market(problem.table);
    market.load(0, random_multipliers(problem.table, rng));
    const double best = best_of_every_set(market);
    Ticks ticks = 0;
    for (const int splits : {0, 1, 4, 20, 2000})
      EXPECT_GE(bound_by_regions(market, splits, ticks), best - 1e-8) << splits;
    EXPECT_LE(bound_by_regions(market, 2000, ticks), best + 1e-3 * problem.table.markets[0].demand + 1e-8);
  }
}

TEST(MarketBound, CoversListedRatesAndCorrectionsInLargeMarkets) {
  SearchRng rng(2);
  for (int trial = 0; trial < 12; ++trial) {
    SCOPED_TRACE(trial);
    CaseData data = one_market(12, rng);
    const auto any = [&] { return ItineraryId{rng.below(static_cast<int>(data.itineraries.size()))}; };
    for (int row = 0; row < 15; ++row) {
      if (trial % 3 != 0) data.recapture.push_back({any(), any(), rng.uniform()});
      if (trial % 3 != 1) data.corrections.push_back({{any()}, any(), 30 * rng.symmetric()});
    }
    const Case airline(data);
    const PassengerModel model = trial % 2 == 0 ? PassengerModel::judged(airline) : PassengerModel::isd(airline);
    const SearchProblem problem(airline, model);
    PricedMarket market(problem.table);
    market.load(0, random_multipliers(problem.table, rng));
    Ticks ticks = 0;
    EXPECT_GE(market_bound(market, 100, ticks), best_of_every_set(market) - 1e-8);
  }
}

}  // namespace
}  // namespace skyloom::core::testing
