#pragma once

#include <vector>

#include "search/judge/flight_values.hpp"
#include "search/moves/schedule.hpp"
#include "search/common/aircraft_lp.hpp"

namespace skyloom::core {

/// What the aircraft that a trip ties up could earn elsewhere, from the duals of the aircraft LP at the trips' values.
/// Rents cancel out over a move that balances, and net of them few changes look good, so they prune the neighbourhoods.
class AircraftRents {
 public:
  AircraftRents(const Trips& trips, AircraftLp warm) : trips_(trips), lp_(std::move(warm)), rents_(trips.pairs()) {}

  float rent(int trip, int owner) const { return rents_[trips_.pair(trip, owner)]; }
  const std::vector<float>& row_prices() const { return lp_.row_prices(); }

  /// `loyalty` is a bonus for each trip's owner, which keeps the LP near the schedule.
  void update(const Schedule& schedule, const FlightValues& values, float loyalty);

  Ticks ticks = 0;

 private:
  const Trips& trips_;
  AircraftLp lp_;
  std::vector<float> rents_;
};

}  // namespace skyloom::core
