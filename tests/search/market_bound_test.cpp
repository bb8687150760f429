#include "search/lagrangian/market_bound.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "search/lagrangian/region_bounds.hpp"
#include "search/support/rng.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::search::testing {
namespace {

constexpr int kFleets = 3;
constexpr double kFloatSums = 1e-4;  // The brute force adds multipliers in single precision.

/// One market of nonstops, a few of them mandatory, with a share that may be 1.
CaseData one_market(int paths, SearchRng& rng) {
  AirlineBuilder builder;
  builder.fleet("jet", 20, 100, 30, 1000);
  builder.fleet("wide", 20, 200, 30, 2000);
  builder.fleet("prop", 20, 50, 30, 500);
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

Multipliers random_multipliers(const SearchProblem& problem, SearchRng& rng) {
  Multipliers prices(problem);
  for (const int index : indices(problem.table.paths)) {
    const double demand = problem.table.paths[index].demand;
    prices.seats[PoolId{index}] = static_cast<float>(rng.chance(0.3) ? 0 : rng.uniform());
    prices.needs[index] = static_cast<float>(demand * rng.uniform() / 2);
    prices.implied[index] = static_cast<float>(rng.chance(0.8) ? 0 : demand * rng.uniform());
    for (int fleet = 0; fleet < kFleets; ++fleet) {
      prices.fleet_seats[index].lanes[fleet] = static_cast<float>(rng.chance(0.2) ? 0 : rng.uniform());
      prices.fleet_needs[index].lanes[fleet] = static_cast<float>(demand * rng.uniform());
    }
  }
  return prices;
}

/// Tries each path dropped and with each fleet, whose own multipliers are then added to the shared ones.
double best_of_every_set(const SearchProblem& problem, const Multipliers& prices) {
  const int paths = count_of(problem.table.paths);
  const int ways = problem.table.markets.front().has_closed_form() ? kFleets + 1 : 2;
  PricedMarket market(problem.table);
  Multipliers summed = prices;
  std::vector<char> offered(paths);
  double best = -1e300;
  for (int set = 0; set < std::pow(ways, paths); ++set) {
    bool allowed = true;
    for (int path = 0, rest = set; path < paths; ++path, rest /= ways) {
      const int fleet = rest % ways - 1;
      offered[path] = static_cast<char>(fleet >= 0);
      allowed = allowed && (fleet >= 0 || problem.table.paths[path].offer == Offered::open);
      if (fleet < 0 || ways == 2) continue;
      summed.seats[PoolId{path}] = prices.seats[PoolId{path}] + prices.fleet_seat(PoolId{path}, FleetId{fleet});
      summed.needs[path] = prices.needs[path] + prices.fleet_need(path, FleetId{fleet});
    }
    market.load(TableMarketId{0}, summed);
    if (allowed) best = std::max(best, market.exact_value(offered.data()));
  }
  return best;
}

TEST(MarketBound, IsValidWhereverItStopsAndEndsOnTheBestSet) {
  SearchRng rng(1);
  for (int trial = 0; trial < 200; ++trial) {
    SCOPED_TRACE(trial);
    const Case airline(one_market(2 + trial % 5, rng));
    const demand::PassengerModel model = trial % 3 == 0   ? demand::PassengerModel::judged(airline)
                                         : trial % 3 == 1 ? demand::PassengerModel::isd(airline)
                                                          : demand::PassengerModel::asd(airline);
    const SearchProblem problem(airline, model);
    const Multipliers prices = random_multipliers(problem, rng);
    PricedMarket market(problem.table);
    market.load(TableMarketId{0}, prices);
    const double best = best_of_every_set(problem, prices);
    Ticks ticks = 0;
    for (const int splits : {0, 1, 4, 20, 2000})
      EXPECT_GE(bound_by_regions(market, splits, ticks), best - kFloatSums) << splits;
    EXPECT_LE(bound_by_regions(market, 2000, ticks), best + 1e-3 * problem.table.markets.front().demand + kFloatSums);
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
    const demand::PassengerModel model =
        trial % 2 == 0 ? demand::PassengerModel::judged(airline) : demand::PassengerModel::isd(airline);
    const SearchProblem problem(airline, model);
    const Multipliers prices = random_multipliers(problem, rng);
    PricedMarket market(problem.table);
    market.load(TableMarketId{0}, prices);
    Ticks ticks = 0;
    EXPECT_GE(market_bound(market, 100, ticks), best_of_every_set(problem, prices) - 1e-8);
  }
}

}  // namespace
}  // namespace skyloom::core::search::testing
