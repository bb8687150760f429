#include "report/changes.hpp"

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

ByDecision<double> gain_by_decision(const Case& airline, const Evaluation& plan, const Evaluation& today) {
  ByDecision<double> gains;
  for (const FlightId flight : plan.plan.ids()) {
    const FlightTraffic& after = plan.flights[flight];
    const FlightTraffic& before = today.flights[flight];
    gains[decision_on(airline, plan.plan, flight)] += (after.revenue - after.cost) - (before.revenue - before.cost);
  }
  return gains;
}

}  // namespace skyloom::core::report
