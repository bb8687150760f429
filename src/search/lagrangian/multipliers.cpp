#include "search/lagrangian/multipliers.hpp"

namespace skyloom::core::search {

Multipliers::Multipliers(const SearchProblem& problem)
    : packs(problem.table.packs),
      seats(problem.pools()),
      needs(problem.table.legs.size()),
      implied(problem.table.paths.size()),
      fleet_seats(seats.size() * packs),
      fleet_needs(needs.size() * packs) {
  const FlightStrings& strings = problem.strings;
  for (const int leg : indices(needs)) {
    for (const FleetId fleet : IdRange<FleetId>{packs * kLanes}) {
      const bool allowed =
          fleet.index() < strings.fleets() && strings.allows(strings.string_of(problem.table.legs[leg]), fleet);
      if (!allowed) fleet_needs[pack_of(leg, fleet)].lanes[fleet.index() % kLanes] = kBarred;
    }
  }
}

}  // namespace skyloom::core::search
