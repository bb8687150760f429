#pragma once

#include <span>
#include <vector>

#include "search/moves/aircraft_rents.hpp"

namespace skyloom::core {

/// The linear guess at what a change gains, which the neighbourhoods follow.
struct Gains {
  const Trips& trips;
  const FlightValues& values;
  const AircraftRents& rents;
  float row_pricing = 0;

  float row_charge(const Change& change) const {
    if (trips.rows().empty()) return 0;
    return row_pricing * (rents.row_charge(change.trip, change.to) - rents.row_charge(change.trip, change.from));
  }
  /// Revenue less the flights' cost.
  float plain(const Change& change) const {
    return values.value(change.trip, change.to) - values.value(change.trip, change.from);
  }
  float net_of_rent(const Change& change) const {
    return plain(change) - rents.rent(change.trip, change.to) + rents.rent(change.trip, change.from);
  }
  float of(const Change& change) const { return plain(change) - row_charge(change); }
};

}  // namespace skyloom::core
