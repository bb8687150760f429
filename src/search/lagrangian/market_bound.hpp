#pragma once

#include "domain/meter.hpp"
#include "search/lagrangian/priced_market.hpp"

namespace skyloom::core::search {

/// A proven upper bound on the market's value over every set of offered paths. It is refined at most `splits` times,
/// and is valid wherever that stops. Adds its work to `ticks`.
double market_bound(PricedMarket& market, int splits, Ticks& ticks);

}  // namespace skyloom::core::search
