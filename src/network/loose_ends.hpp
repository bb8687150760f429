#pragma once

#include <vector>

#include "domain/timeline.hpp"
#include "network/plan_changes.hpp"

namespace skyloom::core::network {

/// For each flight, the through flight on which the plan lets its aircraft go on, or none.
IdVector<FlightId, FlightId> through_links(const Case& airline, const Plan& plan);

/// The plan's timelines without the stops of `through_links`, at which no aircraft is free. Some may then be empty.
std::vector<Timeline> free_timelines(const Case& airline, const Plan& plan);

/// One reason that a timeline does not balance.
struct LooseEnd {
  GroundEvent event;
  bool gone =
      false;  ///< The timeline lacks this event, because its flight has left the fleet. Else it is one too many.
};

/// One for each aircraft that is missing or left over, by time. They are the planner's changes where those explain it
/// all. Otherwise they are the departures at which the airport runs out, or the arrivals that it never needs.
std::vector<LooseEnd> loose_ends(const Case& airline, const Plan& plan, const PlanChanges& changes,
                                 const Timeline& timeline);

}  // namespace skyloom::core::network
