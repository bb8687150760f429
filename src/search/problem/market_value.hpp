#pragma once

#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// How one market is served. The arrays are by path, counted within the market.
struct MarketOffer {
  const char* offered = nullptr;
  const double* seat_prices = nullptr;  ///< Summed over each path's seat pools.
  double charges = 0;                   ///< Taken off the value.
};

/// A market's value at seat prices: each traveller earns the margin (fare less seat prices) of their own itinerary, or
/// the rate times the margin of the best one to recapture them, or nothing. `demand` is that of these offers. If
/// `boardings` is set, adds to it by path. This is the plain definition, against which the vector kernels are tested.
double market_value(const MarketTable& table, const TableMarket& market, const MarketOffer& offer,
                    const IdVector<ItineraryId, double>& demand, double* boardings = nullptr);

}  // namespace skyloom::core::search
