#include "demand/timetable.hpp"

#include <algorithm>
#include <limits>

#include "demand/departure_pull.hpp"

namespace skyloom::core::demand {

Timetable::Timetable(const IdVector<FlightId, Flight>& flights, const CaseData& data, const QsiWeights& weights)
    : flights_(flights),
      data_(data),
      weights_(weights),
      routes_from_(data.airports.size()),
      arrivals_(data.airports.size()),
      starts_two_stop_through_(data.airports.size()),
      pulls_(flights.size(), 1.0),
      km_(flights.size()) {
  for (const FlightId id : flights.ids()) {
    const Flight& flight = flights[id];
    if (!flight.on_sale()) continue;
    std::vector<Route>& routes = routes_from_[flight.origin];
    auto at = std::ranges::lower_bound(routes, flight.destination, {}, &Route::to);
    if (at == routes.end() || at->to != flight.destination) {
      at = routes.insert(at, {flight.destination, km(flight.origin, flight.destination), {}});
    }
    at->flights.push_back(id);
    km_[id] = at->km;
    arrivals_[flight.destination].push_back(id);
    if (flight.next && flights[flight.next].next) starts_two_stop_through_[flight.origin] = 1;
  }
  for (std::vector<Route>& routes : routes_from_) {
    for (Route& served : routes) put_in_order(served);
  }
}

void Timetable::put_in_order(Route& served) {
  const auto close = static_cast<Minutes>(weights_.close_minutes);
  std::ranges::sort(served.flights, {}, [&](FlightId id) { return std::pair(flights_[id].departure, id); });
  for (const FlightId id : served.flights)
    pulls_[id] = departure_pull(flights_, served.flights, id, close, data_.period);
}

void Timetable::refresh(FlightId id) {
  const Flight& flight = flights_[id];
  if (!flight.on_sale()) return;
  put_in_order(*std::ranges::lower_bound(routes_from_[flight.origin], flight.destination, {}, &Route::to));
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

std::optional<Journey> Timetable::with_leg(Journey start, FlightId id, Minutes wait) const {
  const Flight& flight = flights_[id];
  const auto excludes = [&](FlightId leg) { return flight.choice && flights_[leg].choice == flight.choice; };
  if (std::ranges::any_of(start.flights(), excludes)) return std::nullopt;
  if (start.count == 0) {
    start.origin = flight.origin;
    start.departure = flight.departure;
    start.day = flight.departure.local_day(data_.airports[flight.origin].utc_offset, data_.period) + 1;
  } else if (flights_[start.flights().back()].next != id) {
    ++start.connections;
  }
  start.legs[start.count++] = id;
  start.pull *= pulls_[id];
  start.flying += flight.block;
  start.elapsed += wait + flight.block;
  return start;
}

void Timetable::extend(const Journey& start, std::span<const Route* const> routes, bool same_aircraft,
                       std::vector<Journey>& found) const {
  if (routes.empty()) return found.push_back(start);
  const std::vector<FlightId>& onward = routes.front()->flights;
  const auto take = [&](FlightId id, Minutes wait) {
    if (const auto longer = with_leg(start, id, wait)) extend(*longer, routes.subspan(1), same_aircraft, found);
  };
  if (start.count == 0) {
    for (const FlightId id : onward) take(id, 0);
    return;
  }
  const Flight& last = flights_[start.flights().back()];
  const auto departure = [&](FlightId id) { return flights_[id].departure; };
  if (last.next && std::ranges::find(onward, last.next) != onward.end()) {
    take(last.next, departure(last.next).since(last.lands(), data_.period));
  }
  if (same_aircraft) return;
  const Minutes least = weights_.min_connect(data_.airports[last.destination]);
  const auto first = std::ranges::lower_bound(onward, PeriodTime(last.lands(), data_.period), {}, departure);
  for (std::size_t n = 0; n < onward.size(); ++n) {
    const FlightId id = onward[(static_cast<std::size_t>(first - onward.begin()) + n) % onward.size()];
    const Minutes wait = departure(id).since(last.lands(), data_.period);
    if (wait > weights_.max_connect_minutes) break;
    if (wait >= least && id != last.next) take(id, wait);
  }
}

std::vector<Journey> Timetable::journeys(AirportId origin, AirportId destination) const {
  std::vector<Journey> found;
  if (arrivals_[destination].empty()) return found;
  const double direct = km(origin, destination);
  const double longest = direct > 0 ? direct * weights_.max_detour : std::numeric_limits<double>::infinity();
  if (const Route* nonstop = route(origin, destination)) extend({}, std::array{nonstop}, false, found);
  if (weights_.max_stops < 1) return found;

  for (const Route& first : routes_from_[origin]) {
    const Route* last = route(first.to, destination);
    if (last && first.km + last->km <= longest) extend({}, std::array{&first, last}, false, found);
  }
  ByDay<int> on_day;
  for (const Journey& journey : found) ++on_day[journey.day];
  Days thinly_served;
  for (const int day : Days::first(data_.days())) {
    if (on_day[day] < weights_.two_stop_below) thinly_served.add(day);
  }
  const bool well_served = thinly_served.empty();
  if (weights_.max_stops < 2 || (well_served && !starts_two_stop_through_[origin])) return found;

  for (const Route& first : routes_from_[origin]) {
    if (first.to == destination || first.km + km(first.to, destination) > longest) continue;
    for (const Route& middle : routes_from_[first.to]) {
      const Route* last = middle.to == origin ? nullptr : route(middle.to, destination);
      if (!last || first.km + middle.km + last->km > longest) continue;
      extend({}, std::array{&first, &middle, last}, well_served, found);
    }
  }
  std::erase_if(found, [&](const Journey& journey) {
    return journey.count == 3 && journey.connections > 0 && !thinly_served.has(journey.day);
  });
  return found;
}

std::vector<Journey> Timetable::journeys(const MarketEnds& ends) const {
  std::vector<Journey> found;
  for (const AirportId origin : ends.origins) {
    for (const AirportId destination : ends.destinations) {
      const std::vector<Journey> more = journeys(origin, destination);
      found.insert(found.end(), more.begin(), more.end());
    }
  }
  return found;
}

bool Timetable::connects(FlightId in, FlightId out) const {
  const Flight& first = flights_[in];
  const Minutes wait = flights_[out].departure.since(first.lands(), data_.period);
  return first.next == out ||
         (wait <= weights_.max_connect_minutes && wait >= weights_.min_connect(data_.airports[first.destination]));
}

void Timetable::reach_on(std::vector<FlightId>& legs, std::vector<Ends>& found) const {
  constexpr double kRounding = 1e-6;
  const Ends ends(flights_[legs.front()].origin, flights_[legs.back()].destination);
  double flown = 0;
  for (const FlightId leg : legs) flown += km_[leg];
  const double direct = km(ends.first, ends.second);
  if (direct == 0 || flown <= direct * weights_.max_detour + kRounding) found.push_back(ends);
  if (static_cast<double>(legs.size()) > weights_.max_stops) return;
  const bool last_leg = static_cast<double>(legs.size()) == weights_.max_stops;
  for (const Route& onward : routes_from_[ends.second]) {
    for (const FlightId id : onward.flights) {
      if (!connects(legs.back(), id)) continue;
      legs.push_back(id);
      reach_on(legs, found);
      legs.pop_back();
      if (last_leg) break;
    }
  }
}

void Timetable::reach_back(std::vector<FlightId>& legs, std::vector<Ends>& found) const {
  reach_on(legs, found);
  if (static_cast<double>(legs.size()) > weights_.max_stops) return;
  for (const FlightId id : arrivals_[flights_[legs.front()].origin]) {
    if (!connects(id, legs.front())) continue;
    legs.insert(legs.begin(), id);
    reach_back(legs, found);
    legs.erase(legs.begin());
  }
}

void Timetable::reach(FlightId id, std::vector<Ends>& found) const {
  std::vector legs{id};
  reach_back(legs, found);
}

void Timetable::reach(Ends ends, PeriodTime departure, std::vector<Ends>& found) const {
  const Route* served = route(ends.first, ends.second);
  if (served == nullptr) return;
  for (const FlightId id : served->flights) {
    const Minutes later = flights_[id].departure.since(departure.minutes(), data_.period);
    if (later == 0 || std::min(later, data_.period - later) < weights_.close_minutes) reach(id, found);
  }
}

}  // namespace skyloom::core::demand
