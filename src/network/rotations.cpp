#include "network/rotations.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "network/loose_ends.hpp"
#include "network/maintenance/routing.hpp"
#include "network/rules/ground_stay.hpp"

namespace skyloom::core::network {
namespace {

/// The flight that each flight's aircraft flies next.
using Successors = IdVector<FlightId, FlightId>;

/// Goes once round the period from a moment when no aircraft waits, so that no spare one is used.
void link_turns(const Timeline& timeline, bool last_in_first_out, Successors& after) {
  const std::vector<GroundEvent>& events = timeline.events;
  std::size_t start = 0;
  for (int waiting = timeline.waiting_at_start(); waiting > 0; ++start) waiting += events[start].step;

  std::deque<FlightId> ready;
  for (std::size_t n = 0; n < events.size(); ++n) {
    const GroundEvent& event = events[(start + n) % events.size()];
    if (event.leaves()) {
      if (ready.front()) after[ready.front()] = event.flight;
      ready.pop_front();
    } else if (last_in_first_out) {
      ready.push_front(event.flight);
    } else {
      ready.push_back(event.flight);
    }
  }
}

/// Balances a timeline. An event with no flight stands in for one that is gone, so its aircraft's line stays open.
void tie_up(Timeline& timeline, const std::vector<LooseEnd>& ends) {
  const auto order = [](const GroundEvent& event) { return std::pair(event.time, event.leaves()); };
  for (const LooseEnd& end : ends) {
    if (end.gone) {
      const auto at = std::ranges::upper_bound(timeline.events, order(end.event), {}, order);
      timeline.events.insert(at, {end.event.time, end.event.step, {}});
    } else {
      std::erase_if(timeline.events, [&](const GroundEvent& event) {
        return event.flight == end.event.flight && event.step == end.event.step;
      });
    }
  }
}

Connections connect(const Case& airline, const Plan& plan, const std::vector<Timeline>& balanced) {
  Successors after = through_links(airline, plan);
  for (const Timeline& timeline : balanced) {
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

Connections connect_openly(const Case& airline, const Plan& plan) {
  const PlanChanges changes(airline, plan);
  std::vector<Timeline> timelines = free_timelines(airline, plan);
  for (Timeline& timeline : timelines) {
    if (timeline.surplus() != 0) tie_up(timeline, loose_ends(airline, plan, changes, timeline));
  }
  return connect(airline, plan, timelines);
}

/// How many periods start between a flight's departure and that of the flight after it.
int periods_until(const Case& airline, FlightId flight, const Onward& onward) {
  return (airline.flights()[flight].lands() + onward.ground) / airline.period();
}

/// Cuts the flights that go on from `last` into rotations, until they end or come round. It clears the links it uses.
void add_line(const Case& airline, FleetId fleet, FlightId last, Connections& after, std::vector<Rotation>& rotations) {
  for (FlightId flight = last; after[flight].flight;) {
    const Onward onward = std::exchange(after[flight], Onward{});
    const AirportId origin = airline.flights()[onward.flight].origin;
    for (int periods = periods_until(airline, flight, onward); periods > 0; --periods) {
      rotations.push_back({fleet, {}, origin, static_cast<int>(rotations.size()) + 1});
    }
    rotations.back().flights.push_back(onward.flight);
    flight = onward.flight;
  }
}

}  // namespace

Connections connect_in_turn(const Case& airline, const Plan& plan) {
  const std::vector<Timeline> timelines = free_timelines(airline, plan);
  if (std::ranges::any_of(timelines, &Timeline::surplus)) return {};
  return connect(airline, plan, timelines);
}

std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan, Connections connections) {
  if (connections.empty()) connections = connect_openly(airline, plan);
  IdVector<FlightId, char> has_aircraft(plan.size());
  for (const Onward& onward : connections) {
    if (onward.flight) has_aircraft[onward.flight] = 1;
  }
  std::vector<Rotation> rotations;
  for (const FleetId fleet : airline.fleets().ids()) {
    for (const FlightId flight : plan.ids()) {
      if (plan[flight] != fleet || has_aircraft[flight] != 0) continue;
      rotations.push_back({fleet, {flight}, airline.flights()[flight].origin, static_cast<int>(rotations.size()) + 1});
      add_line(airline, fleet, flight, connections, rotations);
      rotations.back().tomorrow = -1;
    }
    for (const FlightId flight : plan.ids()) {
      const Onward& onward = connections[flight];
      if (plan[flight] != fleet || !onward.flight || periods_until(airline, flight, onward) == 0) continue;
      const int first = static_cast<int>(rotations.size());
      add_line(airline, fleet, flight, connections, rotations);
      rotations.back().tomorrow = first;
    }
  }
  return rotations;
}

std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan) {
  return build_rotations(airline, plan, route_aircraft(airline, plan).connections);
}

}  // namespace skyloom::core::network
