#include "report/changes.hpp"

#include <algorithm>

namespace skyloom::core::report {

Decision decision_on(const Case& airline, const Plan& plan, FlightId flight) {
  const FleetId today = airline.flights()[flight].today;
  if (!plan[flight]) return airline.flights()[flight].changed_by({}) ? Decision::dropped : Decision::not_flown;
  if (!airline.today()) return Decision::flown;
  if (!today) return Decision::added;
  return plan[flight] == today ? Decision::kept : Decision::refleeted;
}

const char* name_of(Decision decision) {
  constexpr std::array kNames{"kept", "re-fleeted", "added", "dropped", "flown", "not flown"};
  return kNames.at(static_cast<std::size_t>(decision));
}

ByDecision<int> count_decisions(const Case& airline, const Plan& plan) {
  ByDecision<int> counts;
  for (const FlightId flight : plan.ids()) ++counts[decision_on(airline, plan, flight)];
  return counts;
}

IdVector<FlightId, FlightId> retimed_from(const Case& airline, const Plan& plan) {
  IdVector<FlightId, FlightId> originals(plan.size());
  IdVector<FlightId, char> taken(plan.size());
  for (const FlightId id : plan.ids()) {
    const Flight& added = airline.flights()[id];
    if (!added.choice || decision_on(airline, plan, id) != Decision::added) continue;
    for (const FlightId other : airline.alternatives(added.choice)) {
      const Flight& dropped = airline.flights()[other];
      const bool same_route = dropped.origin == added.origin && dropped.destination == added.destination;
      if (!same_route || dropped.departure == added.departure || taken[other] != 0) continue;
      if (decision_on(airline, plan, other) != Decision::dropped) continue;
      originals[id] = other;
      taken[other] = 1;
      break;
    }
  }
  return originals;
}

bool is_moved(const Case& airline, const Plan& plan, FlightId flight) {
  return plan[flight] && airline.flights()[flight].today && airline.flights()[flight].shift != 0;
}

std::vector<FlightId> moved_flights(const Case& airline, const Plan& plan) {
  std::vector<FlightId> moved;
  for (const FlightId flight : plan.ids()) {
    if (is_moved(airline, plan, flight)) moved.push_back(flight);
  }
  return moved;
}

ChangeCounts count_changes(const Case& airline, const Plan& plan) {
  ByDecision<int> counts = count_decisions(airline, plan);
  const std::vector<FlightId> moved = moved_flights(airline, plan);
  for (const FlightId flight : moved) --counts[decision_on(airline, plan, flight)];
  const auto replaced =
      static_cast<int>(std::ranges::count_if(retimed_from(airline, plan), [](FlightId was) { return bool(was); }));
  return {.dropped = counts[Decision::dropped] - replaced,
          .added = counts[Decision::added] - replaced,
          .refleeted = counts[Decision::refleeted],
          .retimed = replaced + static_cast<int>(moved.size())};
}

double gain_on_flight(FlightId flight, const Evaluation& plan, const Evaluation& today) {
  const FlightTraffic& after = plan.flights[flight];
  const FlightTraffic& before = today.flights[flight];
  return (after.revenue - after.cost) - (before.revenue - before.cost);
}

ByDecision<double> gain_by_decision(const Case& airline, const Evaluation& plan, const Evaluation& today) {
  ByDecision<double> gains;
  for (const FlightId flight : plan.plan.ids()) {
    if (is_moved(airline, plan.plan, flight)) continue;
    gains[decision_on(airline, plan.plan, flight)] += gain_on_flight(flight, plan, today);
  }
  return gains;
}

}  // namespace skyloom::core::report
