#pragma once

#include "search/estimator/slot_blocks.hpp"

namespace skyloom::core::search {

/// A market's part of the mix's dual, with both of its maxima smoothed.
struct MarketState {
  float value = 0;
  float pool_price = 0;  ///< rho. Zero where the rates are listed, as each itinerary then has its own.
  float spill = 0;
};

struct Smoothing {
  float band = 0;      ///< The width of the quadratic band on max(a, rho).
  float softness = 0;  ///< The temperature of the log-sum-exp that stands for rho.
};

/// Values a market whose recapture is pooled or absent, and writes each slot's boardings.
MarketState pooled_dual(const SlotBlock* blocks, int count, bool recaptures, Smoothing smoothing, LaneBlock* boardings);

/// The same for listed rates. It also writes each slot's own rho.
MarketState listed_dual(const MarketTable& table, const TableMarket& market, const SlotBlock* blocks,
                        Smoothing smoothing, LaneBlock* boardings, float* pool_prices);

/// Lists the slots, counted from the first block, whose boardings have moved enough to matter.
int moved_slots(const SlotBlock* blocks, const LaneBlock* boardings, int count, int* slots);

}  // namespace skyloom::core::search
