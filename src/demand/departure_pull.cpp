#include "demand/departure_pull.hpp"

#include <algorithm>
#include <vector>

namespace skyloom::core::demand {

double departure_pull(const IdVector<FlightId, Flight>& flights, std::span<const FlightId> route, FlightId id,
                      Minutes close, Minutes period) {
  if (close == 0) return 1;
  const auto rank = [&](FlightId flight) { return flights[flight].status == FlightStatus::candidate ? 1 : 0; };
  struct Neighbour {
    Minutes later = 0;
    bool comes_first = false;
    ChoiceId choice;
  };
  std::vector<Neighbour> near;
  for (const FlightId other : route) {
    const ChoiceId choice = flights[other].choice;
    if (other == id || rank(other) > rank(id) || (choice && choice == flights[id].choice)) continue;
    const Minutes later = flights[other].departure.since(flights[id].departure.minutes() - close, period) - close;
    if (later < close) near.push_back({later, rank(other) < rank(id), choice});
  }
  std::ranges::sort(near, {}, &Neighbour::choice);

  double minutes = 0;
  for (Minutes minute = 0; minute < close; ++minute) {
    int sharers = 1;
    bool taken = false;
    ChoiceId last;
    for (const Neighbour& other : near) {
      if (minute < other.later || minute >= other.later + close) continue;
      taken = taken || other.comes_first;
      if (!other.choice || other.choice != last) ++sharers;  // Only one of a choice can fly.
      last = other.choice;
    }
    if (!taken) minutes += 1.0 / sharers;
  }
  return minutes / close;
}

}  // namespace skyloom::core::demand
