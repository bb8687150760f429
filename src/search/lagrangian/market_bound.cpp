#include "search/lagrangian/market_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "search/lagrangian/region_bounds.hpp"

namespace skyloom::core::search {
namespace {

constexpr double kNoSet = -std::numeric_limits<double>::infinity();
constexpr int kMostPathsToEnumerate = 10;

std::vector<int> open_paths(const PricedMarket& market) {
  std::vector<int> open;
  for (const int index : Range{0, market.size()}) {
    if (market.path(index).offer == Offered::open) open.push_back(index);
  }
  return open;
}

double best_of_all_sets(PricedMarket& market, const std::vector<int>& open) {
  std::vector<char> offered;
  for (const int index : Range{0, market.size()}) offered.push_back(char(market.path(index).offer == Offered::always));
  double best = kNoSet;
  for (const int set : Range{0, 1 << open.size()}) {
    for (const int bit : indices(open)) offered[open[bit]] = static_cast<char>((set >> bit) & 1);
    best = std::max(best, market.exact_value(offered.data()));
  }
  return best;
}

/// Every correction that adds travellers is taken to apply, and none that removes them.
double most_from_corrections(const PricedMarket& market, double recapture_value) {
  const MarketTable& table = market.table();
  std::map<ItineraryId, double> gained;
  for (const Correction& row : table.model.markets[market.market().id].corrections) {
    gained[row.itinerary] += std::max(0.0, row.change);
  }
  double most = 0;
  for (const int itinerary : market.market().itineraries) {
    most += gained[table.itineraries[itinerary].id] *
            std::max(market.margin(itinerary), market.best_recapture(itinerary, recapture_value));
  }
  return most;
}

}  // namespace

double market_bound(PricedMarket& market, int splits, Ticks& ticks) {
  const std::vector<int> open = open_paths(market);
  if (!market.market().has_closed_form() && count_of(open) <= kMostPathsToEnumerate) {
    ticks += std::ldexp(20.0 * market.market().itineraries.size(), count_of(open));
    return best_of_all_sets(market, open);
  }
  double bound = bound_by_regions(market, splits, ticks);
  if (market.market().corrected) {
    double recapture_value = 0;
    for (const int index : Range{0, market.size()})
      recapture_value = std::max(recapture_value, market.priced(index).draw);
    bound += most_from_corrections(market, recapture_value);
  }
  return bound;
}

}  // namespace skyloom::core::search
