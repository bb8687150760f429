#pragma once

#include "domain/case_data.hpp"

// Demand is most of a case, and most edits leave it alone. These put it back on an edited timetable.
namespace skyloom::core::scenario {

/// For a timetable whose flights have the ids that they have in `source`.
void copy_demand(const CaseData& source, CaseData& timetable);

/// For each of `before`, the flight of `after` with its name, or none.
IdVector<FlightId, FlightId> namesakes(const IdVector<FlightId, Flight>& before,
                                       const IdVector<FlightId, Flight>& after);

/// For a timetable that was read anew. False, with nothing done, if its cabins differ, or it lacks or reroutes a
/// flight.
bool graft_demand(const CaseData& source, CaseData& timetable);

}  // namespace skyloom::core::scenario
