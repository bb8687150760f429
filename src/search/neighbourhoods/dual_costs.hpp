#pragma once

#include <vector>

#include "search/aircraft_lp/aircraft_lp.hpp"
#include "search/estimator/flight_values.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// What the aircraft that a string ties up could earn elsewhere, from the duals of the aircraft LP at the strings'
/// values. Dual costs cancel out over a move that balances, and net of them few changes look good, so they prune the
/// neighbourhoods.
class DualCosts {
 public:
  DualCosts(const FlightStrings& strings, AircraftLp warm)
      : strings_(strings),
        lp_(std::move(warm)),
        dual_costs_(strings.pairs()),
        row_charges_(strings.rows().empty() ? 0 : strings.pairs()) {}

  float dual_cost(StringId string, FleetId fleet) const { return dual_costs_[strings_.pair(string, fleet)]; }
  /// The part of the dual cost that is for the side rows: the hard ones times `hard`, and the soft ones times `soft`.
  float row_charge(StringId string, FleetId fleet, float hard, float soft) const {
    const RowCharges& charges = row_charges_[strings_.pair(string, fleet)];
    return hard * charges.hard + soft * charges.soft;
  }
  float night_price(FleetId fleet) const { return lp_.night_price(fleet); }

  /// `proximity_bonus` is a bonus for each string's fleet, which keeps the LP near the schedule.
  void update(const Schedule& schedule, const FlightValues& values, float proximity_bonus);

  Ticks ticks = 0;

 private:
  struct RowCharges {
    float hard = 0;
    float soft = 0;
  };

  const FlightStrings& strings_;
  AircraftLp lp_;
  std::vector<float> dual_costs_;
  std::vector<RowCharges> row_charges_;  ///< By pair, if there are rows.
};

}  // namespace skyloom::core::search
