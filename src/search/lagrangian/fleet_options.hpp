#pragma once

#include <vector>

#include "search/lagrangian/priced_market.hpp"

namespace skyloom::core::search {

/// What a market looked like when its paths were last chosen.
struct MarketSummary {
  float lift = 1;
  float recapture_value = 0;
  float spill = 0;
};

/// A path with a fleet on each leg: those that carry `traffic` travellers most cheaply.
struct FleetOption {
  PricedPath priced;
  float traffic = 0;
};

/// For each path its best fleets in that state: `plain` as one path among others, `eager` as the one that recaptures.
void choose_fleet_options(const PricedMarket& market, const MarketSummary& summary, FleetOption* plain,
                          FleetOption* eager);

/// Every choice of fleets for a path that can be the best in some state of its market, by rising seat price. A market's
/// value is convex and falling in a path's price and charge, so these are the corners of their lower hull.
std::vector<PricedPath> all_fleet_options(const PricedMarket& market, int path);

}  // namespace skyloom::core::search
