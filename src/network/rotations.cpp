#include "network/rotations.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "network/maintenance/routing.hpp"
#include "network/rules/ground_stay.hpp"

namespace skyloom::core::network {
namespace {

/// The flight that each flight's aircraft flies next.
using Successors = IdVector<FlightId, FlightId>;

/// Links the through flights, and returns which flights that gives an aircraft.
IdVector<FlightId, char> link_through_flights(const Case& airline, const Plan& plan, Successors& after) {
  IdVector<FlightId, char> continued(plan.size());
  for (const FlightId id : plan.ids()) {
    const FlightId next = airline.flights()[id].next;
    if (!plan[id] || !next || plan[next] != plan[id] || continued[next]) continue;
    if (airline.flights()[next].origin != airline.flights()[id].destination) continue;
    after[id] = next;
    continued[next] = true;
  }
  return continued;
}

/// Goes once round the period from a moment when no aircraft waits, so that no spare one is used.
void link_turns(const Timeline& timeline, bool last_in_first_out, Successors& after) {
  const std::vector<GroundEvent>& events = timeline.events;
  std::size_t start = 0;
  for (int waiting = timeline.waiting_at_start(); waiting > 0; ++start) waiting += events[start].step;

  std::deque<FlightId> ready;
  for (std::size_t n = 0; n < events.size(); ++n) {
    const GroundEvent& event = events[(start + n) % events.size()];
    if (event.leaves()) {
      after[ready.front()] = event.flight;
      ready.pop_front();
    } else if (last_in_first_out) {
      ready.push_front(event.flight);
    } else {
      ready.push_back(event.flight);
    }
  }
}

/// How many periods start between a flight's departure and that of the flight after it.
int periods_until(const Case& airline, FlightId flight, const Onward& onward) {
  return (airline.flights()[flight].lands() + onward.ground) / airline.period();
}

/// Cuts the cycle of flights that goes on from `last`, which ends a period, into rotations. It clears the links
/// that it uses.
void add_cycle(const Case& airline, FleetId fleet, FlightId last, Connections& after,
               std::vector<Rotation>& rotations) {
  const int first = static_cast<int>(rotations.size());
  for (FlightId flight = last; after[flight].flight;) {
    const Onward onward = std::exchange(after[flight], Onward{});
    const AirportId origin = airline.flights()[onward.flight].origin;
    for (int periods = periods_until(airline, flight, onward); periods > 0; --periods) {
      rotations.push_back({fleet, {}, origin, static_cast<int>(rotations.size()) + 1});
    }
    rotations.back().flights.push_back(onward.flight);
    flight = onward.flight;
  }
  rotations.back().tomorrow = first;
}

}  // namespace

Connections connect_in_turn(const Case& airline, const Plan& plan) {
  Successors after(plan.size());
  const IdVector<FlightId, char> continued = link_through_flights(airline, plan, after);
  for (Timeline& timeline : timelines_of(airline, plan)) {
    if (timeline.surplus() != 0) return {};
    std::erase_if(timeline.events, [&](const GroundEvent& event) {
      return event.leaves() ? bool(continued[event.flight]) : bool(after[event.flight]);
    });
    const bool watched =
        std::ranges::any_of(airline.rules(), [&](const Rule& rule) { return watches(rule, timeline); });
    link_turns(timeline, watched, after);
  }

  Connections connections(plan.size());
  for (const FlightId id : plan.ids()) {
    if (!after[id]) continue;
    const Minutes ready = airline.ready(id, plan[id]);
    const Minutes wait = airline.flights()[after[id]].departure.since(ready, airline.period());
    connections[id] = {after[id], ready + wait - airline.flights()[id].lands()};
  }
  return connections;
}

std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan, Connections connections) {
  std::vector<Rotation> rotations;
  for (const FleetId fleet : airline.fleets().ids()) {
    for (const FlightId flight : connections.ids()) {
      const Onward& onward = connections[flight];
      if (plan[flight] == fleet && onward.flight && periods_until(airline, flight, onward) > 0) {
        add_cycle(airline, fleet, flight, connections, rotations);
      }
    }
  }
  return rotations;
}

std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan) {
  return build_rotations(airline, plan, route_aircraft(airline, plan).connections);
}

}  // namespace skyloom::core::network
