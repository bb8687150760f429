#pragma once

#include <span>
#include <vector>

#include "search/neighbourhoods/aircraft_rents.hpp"

namespace skyloom::core::search {

/// The linear guess at what a change gains, which the neighbourhoods follow.
struct Gains {
  const Trips& trips;
  const FlightValues& values;
  const AircraftRents& rents;
  /// The share of the hard rows' prices that a move must pay. Without them, a move that frees room under a tight rule
  /// would never be made, as the move that uses the room comes later.
  float row_pricing = 0;

  /// `soft` is the share of the soft rows' prices, which stand in for their penalties.
  float row_charge(const Change& change, float soft = 0) const {
    if (trips.rows().empty()) return 0;
    return rents.row_charge(change.trip, change.to, row_pricing, soft) -
           rents.row_charge(change.trip, change.from, row_pricing, soft);
  }
  /// Revenue less the flights' cost.
  float plain(const Change& change) const {
    return values.value(change.trip, change.to) - values.value(change.trip, change.from);
  }
  float net_of_rent(const Change& change) const {
    return plain(change) - rents.rent(change.trip, change.to) + rents.rent(change.trip, change.from);
  }
  float of(const Change& change) const { return plain(change) - row_charge(change, 1); }
};

}  // namespace skyloom::core::search
