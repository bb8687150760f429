#include "search/neighbourhoods/dual_costs.hpp"

namespace skyloom::core::search {

void DualCosts::update(const Schedule& schedule, const FlightValues& values, float proximity_bonus) {
  for (AircraftLp::Arc& arc : lp_.arcs()) {
    const FleetId fleet = schedule.fleet_of(arc.string);
    const float bonus = fleet == arc.fleet ? proximity_bonus : fleet == strings_.unflown() ? -proximity_bonus : 0;
    arc.profit = values.value(arc.string, arc.fleet) + bonus;
  }
  ticks += lp_.iterate() + 10.0 * count_of(lp_.arcs());
  for (const AircraftLp::Arc& arc : lp_.arcs()) dual_costs_[strings_.pair(arc.string, arc.fleet)] = lp_.dual_cost(arc);
  if (row_charges_.empty()) return;
  for (const AircraftLp::Arc& arc : lp_.arcs()) {
    RowCharges& charges = row_charges_[strings_.pair(arc.string, arc.fleet)] = {};
    for (const RowTerm& term : strings_.terms(arc.string, arc.fleet)) {
      const int budget = strings_.rows()[term.row].budget;
      const bool soft = strings_.rows()[budget < 0 ? term.row : budget].penalty.has_value();
      (soft ? charges.soft : charges.hard) += static_cast<float>(term.weight) * lp_.row_prices()[term.row];
    }
  }
  ticks += 15.0 * count_of(lp_.arcs());
}

}  // namespace skyloom::core::search
