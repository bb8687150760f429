#include "network/stations.hpp"
#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {

/// Each of a station's flights bears an equal part of its cost. That never overstates it, so the LP and the bound can
/// use it. A priced budget charges the rest: 1 if any of them is flown, less the parts of those that are.
void FlightStrings::add_station_costs() {
  for (const network::CostlyStation& station : network::costly_stations(airline_)) {
    const std::vector<FlightId> bearers = station.mandatory ? std::vector{station.mandatory} : station.flights;
    const double part = 1 / static_cast<double>(bearers.size());
    std::vector<network::AssignmentTerm> borne;
    for (const FlightId flight : bearers) {
      for (const FleetId fleet : fleet_ids()) {
        costs_[pair(string_of(flight), fleet)] += part * in_fares(station.cost);
        borne.push_back({flight, fleet, -part});
      }
    }
    if (bearers.size() == 1) continue;
    const int budget = count_of(rows_);
    add_row({.upper = 0, .penalty = in_fares(station.cost), .tolerance = 1e-9, .is_budget = true}, borne, 1);
    const int flown = count_of(group_of_part_);
    parts_.resize(pairs());
    for (const network::AssignmentTerm& term : borne)
      parts_[pair(string_of(term.flight), term.fleet)].push_back({flown, 1});
    group_of_part_.push_back(count_of(groups_));
    groups_.push_back({network::GroupForm::any, {flown, flown + 1}, budget});
  }
}

}  // namespace skyloom::core::search
