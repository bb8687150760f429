#include "search/lagrangian/multipliers.hpp"

namespace skyloom::core::search {

Multipliers::Multipliers(const SearchProblem& problem)
    : packs((problem.strings.fleets() + kLanes - 1) / kLanes),
      seats(problem.flights()),
      needs(problem.table.legs.size()),
      implied(problem.table.paths.size()),
      fleet_seats(seats.size() * packs),
      fleet_needs(needs.size() * packs) {
  const FlightStrings& strings = problem.strings;
  for (const int leg : indices(needs)) {
    for (const int fleet : Range{0, packs * kLanes}) {
      const bool allowed =
          fleet < strings.fleets() && strings.allows(strings.string_of(problem.table.legs[leg]), fleet);
      if (!allowed) fleet_needs[leg * packs + fleet / kLanes].lanes[fleet % kLanes] = kBarred;
    }
  }
}

}  // namespace skyloom::core::search
