#include "demand/timetable.hpp"

#include <algorithm>
#include <limits>

namespace skyloom::core::demand {

Timetable::Timetable(const IdVector<FlightId, Flight>& flights, const CaseData& data, const QsiWeights& weights)
    : flights_(flights),
      data_(data),
      weights_(weights),
      routes_from_(data.airports.size()),
      served_(data.airports.size()),
      starts_two_stop_through_(data.airports.size()) {
  for (const FlightId id : flights.ids()) {
    const Flight& flight = flights[id];
    std::vector<Route>& routes = routes_from_[flight.origin];
    auto at = std::ranges::lower_bound(routes, flight.destination, {}, &Route::to);
    if (at == routes.end() || at->to != flight.destination) {
      at = routes.insert(at, {flight.destination, km(flight.origin, flight.destination), {}});
    }
    at->flights.push_back(id);
    served_[flight.destination] = 1;
    if (flight.next && flights[flight.next].next) starts_two_stop_through_[flight.origin] = 1;
  }
}

const Timetable::Route* Timetable::route(AirportId from, AirportId to) const {
  const auto at = std::ranges::lower_bound(routes_from_[from], to, {}, &Route::to);
  return at != routes_from_[from].end() && at->to == to ? &*at : nullptr;
}

double Timetable::km(AirportId from, AirportId to) const {
  const auto& here = data_.airports[from].position;
  const auto& there = data_.airports[to].position;
  return here && there ? great_circle_km(*here, *there) : 0;
}

void Timetable::extend(const Journey& start, std::span<const Route* const> routes, bool same_aircraft,
                       std::vector<Journey>& found) const {
  if (routes.empty()) return found.push_back(start);
  for (const FlightId id : routes.front()->flights) {
    const Flight& flight = flights_[id];
    Journey longer = start;
    if (start.count == 0) {
      longer.departure = flight.departure;
    } else {
      const Flight& last = flights_[start.legs[start.count - 1]];
      const Minutes wait = flight.departure.since(last.lands(), data_.period);
      if (last.next != id) {
        if (same_aircraft || wait > weights_.max_connect_minutes) continue;
        if (wait < weights_.min_connect(data_.airports[flight.origin])) continue;
        ++longer.connections;
      }
      const auto excludes = [&](FlightId leg) { return flight.choice && flights_[leg].choice == flight.choice; };
      if (std::ranges::any_of(start.flights(), excludes)) continue;
      longer.elapsed += wait;
    }
    longer.legs[longer.count++] = id;
    longer.flying += flight.block;
    longer.elapsed += flight.block;
    extend(longer, routes.subspan(1), same_aircraft, found);
  }
}

std::vector<Journey> Timetable::journeys(AirportId origin, AirportId destination) const {
  std::vector<Journey> found;
  if (!served_[destination]) return found;
  const double direct = km(origin, destination);
  const double longest = direct > 0 ? direct * weights_.max_detour : std::numeric_limits<double>::infinity();
  if (const Route* nonstop = route(origin, destination)) extend({}, std::array{nonstop}, false, found);
  if (weights_.max_stops < 1) return found;

  for (const Route& first : routes_from_[origin]) {
    const Route* last = route(first.to, destination);
    if (last && first.km + last->km <= longest) extend({}, std::array{&first, last}, false, found);
  }
  const bool well_served = static_cast<double>(found.size()) >= weights_.two_stop_below * data_.days();
  if (weights_.max_stops < 2 || (well_served && !starts_two_stop_through_[origin])) return found;

  for (const Route& first : routes_from_[origin]) {
    if (first.to == destination || first.km + km(first.to, destination) > longest) continue;
    for (const Route& middle : routes_from_[first.to]) {
      const Route* last = middle.to == origin ? nullptr : route(middle.to, destination);
      if (!last || first.km + middle.km + last->km > longest) continue;
      extend({}, std::array{&first, &middle, last}, well_served, found);
    }
  }
  return found;
}

}  // namespace skyloom::core::demand
