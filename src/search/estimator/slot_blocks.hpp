#pragma once

#include <vector>

#include "search/problem/market_table.hpp"
#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// The seat price of a flight that is not flown. It sinks the margin of every itinerary on it.
inline constexpr float kClosedPrice = 1e7F;
/// An itinerary is offered if its margin is above this.
inline constexpr float kClosedMargin = -kClosedPrice / 2;

/// Eight slots of one market, as they stand under a plan and its seat prices.
struct alignas(32) SlotBlock {
  Lanes margin;  ///< a: the fare less the seat prices.
  Lanes demand;  ///< For this schedule.
  Lanes rate;
  Lanes boardings;
};

/// The blocks that hold a market's slots.
inline Range blocks_of(const TableMarket& market) {
  return {market.slots.first / kLanes, (market.slots.last + kLanes - 1) / kLanes};
}

/// Sets the demand of a market's blocks from which of its slots are offered.
class DemandFiller {
 public:
  explicit DemandFiller(const MarketTable& table);

  /// `blocks` points to the market's first block, or to a copy of it.
  void fill(const TableMarket& market, SlotBlock* blocks);

  struct alignas(32) Stated {
    Lanes demand;
    Lanes lift_share;  ///< The slot's part of its path's lift.
    Lanes path_lift;
  };

 private:
  void fill_from_model(const TableMarket& market, SlotBlock* blocks);

  const MarketTable& table_;
  std::vector<Stated> stated_;
  IdVector<PathId, char> offered_;
  IdVector<ItineraryId, double> demand_;
};

}  // namespace skyloom::core::search
