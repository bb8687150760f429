#pragma once

#include <vector>

#include "search/aircraft_lp/aircraft_lp.hpp"
#include "search/estimator/flight_values.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// What the aircraft that a trip ties up could earn elsewhere, from the duals of the aircraft LP at the trips' values.
/// Rents cancel out over a move that balances, and net of them few changes look good, so they prune the neighbourhoods.
class AircraftRents {
 public:
  AircraftRents(const Trips& trips, AircraftLp warm) : trips_(trips), lp_(std::move(warm)), rents_(trips.pairs()) {}

  float rent(int trip, int owner) const { return rents_[trips_.pair(trip, owner)]; }
  /// The part of the rent that is for the side rows: the hard ones times `hard`, and the soft ones times `soft`.
  float row_charge(int trip, int owner, float hard, float soft) const {
    float charge = 0;
    for (const RowTerm& term : trips_.terms(trip, owner)) {
      charge += (trips_.rows()[term.row].penalty ? soft : hard) * static_cast<float>(term.weight) *
                lp_.row_prices()[term.row];
    }
    return charge;
  }

  /// `loyalty` is a bonus for each trip's owner, which keeps the LP near the schedule.
  void update(const Schedule& schedule, const FlightValues& values, float loyalty);

  Ticks ticks = 0;

 private:
  const Trips& trips_;
  AircraftLp lp_;
  std::vector<float> rents_;
};

}  // namespace skyloom::core::search
