#include "scenario/demand_tables.hpp"

#include <unordered_map>

namespace skyloom::core::scenario {

void copy_demand(const CaseData& source, CaseData& timetable) {
  timetable.markets = source.markets;
  timetable.itineraries = source.itineraries;
  timetable.recapture = source.recapture;
  timetable.corrections = source.corrections;
}

IdVector<FlightId, FlightId> namesakes(const IdVector<FlightId, Flight>& before,
                                       const IdVector<FlightId, Flight>& after) {
  std::unordered_map<std::string_view, FlightId> named;
  for (const FlightId id : after.ids()) named.emplace(after[id].name, id);
  IdVector<FlightId, FlightId> found;
  for (const Flight& flight : before) found.push_back(named[flight.name]);
  return found;
}

bool graft_demand(const CaseData& source, CaseData& timetable) {
  if (source.cabins != timetable.cabins) return false;
  const auto now = namesakes(source.flights, timetable.flights);
  for (const FlightId id : now.ids()) {
    if (!now[id]) return false;
    const Flight& before = source.flights[id];
    const Flight& after = timetable.flights[now[id]];
    if (before.origin != after.origin || before.destination != after.destination || before.kind != after.kind)
      return false;
  }
  copy_demand(source, timetable);
  for (Itinerary& itinerary : timetable.itineraries) {
    for (FlightId& flight : itinerary.flights) flight = now[flight];
  }
  return true;
}

}  // namespace skyloom::core::scenario
