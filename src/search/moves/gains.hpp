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
  /// What a unit of each hard side row is taken to cost. Without it a move that frees room under a tight rule would
  /// never be made, as the move that uses the room comes later.
  const std::vector<float>& row_prices;

  float row_charge(const Change& change) const {
    float charge = 0;
    if (row_prices.empty()) return charge;
    for (const RowTerm& term : trips.terms(change.trip, change.to)) charge += float(term.weight) * row_prices[term.row];
    for (const RowTerm& term : trips.terms(change.trip, change.from)) charge -= float(term.weight) * row_prices[term.row];
    return charge;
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
