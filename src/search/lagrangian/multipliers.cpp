#include "search/lagrangian/multipliers.hpp"

namespace skyloom::core::search {

Multipliers::Multipliers(const SearchProblem& problem)
    : blocks((problem.trips.fleets() + kLanes - 1) / kLanes),
      seats(problem.flights()),
      needs(problem.table.legs.size()),
      implied(problem.table.paths.size()),
      fleet_seats(seats.size() * blocks),
      fleet_needs(needs.size() * blocks) {
  const Trips& trips = problem.trips;
  for (const int leg : indices(needs)) {
    for (const int fleet : Range{0, blocks * kLanes}) {
      const bool allowed = fleet < trips.fleets() && trips.allows(trips.trip_of(problem.table.legs[leg]), fleet);
      if (!allowed) fleet_needs[leg * blocks + fleet / kLanes].lanes[fleet % kLanes] = kBarred;
    }
  }
}

}  // namespace skyloom::core::search
