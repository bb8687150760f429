#include "search/neighbourhoods/aircraft_rents.hpp"

namespace skyloom::core::search {

void AircraftRents::update(const Schedule& schedule, const FlightValues& values, float loyalty) {
  for (AircraftLp::Arc& arc : lp_.arcs()) {
    const int owner = schedule.owner(arc.trip);
    const float bonus = owner == arc.fleet ? loyalty : owner == trips_.idle() ? -loyalty : 0;
    arc.profit = values.value(arc.trip, arc.fleet) + bonus;
  }
  ticks += lp_.iterate(AircraftLp::kStepsInATurn) + 10.0 * count_of(lp_.arcs());
  for (const AircraftLp::Arc& arc : lp_.arcs()) rents_[trips_.pair(arc.trip, arc.fleet)] = lp_.rent(arc);
}

}  // namespace skyloom::core::search
