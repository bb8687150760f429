#pragma once

#include <vector>

#include "search/problem/market_table.hpp"
#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// The margin that marks an itinerary as not offered, so that the vector kernels need no mask.
inline constexpr float kNotOffered = -1e7F;
/// An itinerary is offered if its margin is above this.
inline constexpr float kClosedMargin = kNotOffered / 2;

/// Eight itineraries of one market, as they stand under a plan and its seat prices.
struct alignas(32) ItineraryPack {
  Lanes margin;  ///< a: the fare less the seat prices.
  Lanes demand;  ///< For this schedule.
  Lanes rate;
  Lanes boardings;
};

/// The packs that hold a market's itineraries.
inline Range packs_of(const TableMarket& market) {
  return {market.itineraries.first / kLanes, (market.itineraries.last + kLanes - 1) / kLanes};
}

/// Sets the demand of a market's packs from which of its itineraries are offered.
class DemandFiller {
 public:
  explicit DemandFiller(const MarketTable& table);

  /// `packs` points to the market's first pack, or to a copy of it.
  void fill(const TableMarket& market, ItineraryPack* packs);

  struct alignas(32) Stated {
    Lanes demand;
    Lanes lift_share;  ///< The itinerary's part of its path's lift.
    Lanes path_lift;
  };

 private:
  void fill_from_model(const TableMarket& market, ItineraryPack* packs);

  const MarketTable& table_;
  std::vector<Stated> stated_;
  IdVector<PathId, char> offered_;
  IdVector<ItineraryId, double> demand_;
};

}  // namespace skyloom::core::search
