#include "network/loose_ends.hpp"

#include <algorithm>
#include <cstdlib>

namespace skyloom::core::network {
namespace {

/// Empty unless the changes to the timeline add up to its surplus, and none works against it.
std::vector<LooseEnd> changed_ends(const Case& airline, const Plan& plan, const PlanChanges& changes,
                                   const Timeline& timeline) {
  std::vector<LooseEnd> ends;
  for (const GroundEvent& event : timeline.events) {
    if (changes.earlier_fleet(event.flight) != timeline.fleet) ends.push_back({event});
  }
  for (const FlightId id : changes.flights()) {
    if (plan[id] == timeline.fleet || changes.earlier_fleet(id) != timeline.fleet) continue;
    const Flight& flight = airline.flights()[id];
    const PeriodTime ready(airline.ready(id, timeline.fleet), airline.period());
    if (flight.origin == timeline.airport) ends.push_back({{flight.departure, -1, id}, true});
    if (flight.destination == timeline.airport) ends.push_back({{ready, +1, id}, true});
  }
  int surplus = 0;
  for (const LooseEnd& end : ends) surplus += end.gone ? -end.event.step : end.event.step;
  if (surplus != timeline.surplus() || std::abs(surplus) != std::ssize(ends)) ends.clear();
  return ends;
}

/// Pairs each departure with the last aircraft to be ready, round the period, as brackets are paired. What is left
/// does not depend on when the period starts.
std::vector<LooseEnd> unpaired_ends(const Timeline& timeline) {
  std::vector<LooseEnd> ends;
  for (const GroundEvent& event : timeline.events) {
    if (event.leaves() && !ends.empty() && !ends.back().event.leaves()) {
      ends.pop_back();
    } else {
      ends.push_back({event});
    }
  }
  const int surplus = timeline.surplus();
  const auto overnight = (std::ssize(ends) - std::abs(surplus)) / 2;
  return {ends.begin() + overnight, ends.end() - overnight};
}

}  // namespace

IdVector<FlightId, FlightId> through_links(const Case& airline, const Plan& plan) {
  IdVector<FlightId, FlightId> after(plan.size());
  IdVector<FlightId, char> continued(plan.size());
  for (const FlightId id : plan.ids()) {
    const FlightId next = airline.flights()[id].next;
    if (!plan[id] || !next || plan[next] != plan[id] || continued[next]) continue;
    if (airline.flights()[next].origin != airline.flights()[id].destination) continue;
    after[id] = next;
    continued[next] = true;
  }
  return after;
}

std::vector<Timeline> free_timelines(const Case& airline, const Plan& plan) {
  const IdVector<FlightId, FlightId> after = through_links(airline, plan);
  IdVector<FlightId, char> continued(plan.size());
  for (const FlightId next : after) {
    if (next) continued[next] = true;
  }
  std::vector<Timeline> timelines = timelines_of(airline, plan);
  for (Timeline& timeline : timelines) {
    std::erase_if(timeline.events, [&](const GroundEvent& event) {
      return event.leaves() ? bool(continued[event.flight]) : bool(after[event.flight]);
    });
  }
  return timelines;
}

std::vector<LooseEnd> loose_ends(const Case& airline, const Plan& plan, const PlanChanges& changes,
                                 const Timeline& timeline) {
  std::vector<LooseEnd> ends = changed_ends(airline, plan, changes, timeline);
  if (ends.empty()) ends = unpaired_ends(timeline);
  std::ranges::stable_sort(ends, {}, [](const LooseEnd& end) { return end.event.time; });
  return ends;
}

}  // namespace skyloom::core::network
