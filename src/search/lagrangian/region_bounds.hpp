#pragma once

#include "domain/meter.hpp"
#include "search/lagrangian/priced_market.hpp"

namespace skyloom::core::search {

/// Bounds a market's closed form over all sets of paths, region by region, always splitting the region whose bound is
/// highest. Listed rates count as if every itinerary were offered, and corrections not at all.
double bound_by_regions(const PricedMarket& market, int splits, Ticks& ticks);

}  // namespace skyloom::core::search
