#include "solve/evaluator.hpp"

#include <cmath>

#include "evaluation/today.hpp"
#include "network/flyability.hpp"

namespace skyloom::core::solve {

Evaluation PlanEvaluator::score(const Plan& plan, const Deadline& deadline, const evaluation::SeatPrices& hint) const {
  const IdVector<ItineraryId, double> demand =
      external_ ? external_(airline_, plan, deadline) : passengers_.demand(airline_, airline_.offered(plan));
  if (demand.size() != airline_.itineraries().size()) {
    throw InputError("the evaluator did not give one demand for each itinerary");
  }
  for (const ItineraryId p : demand.ids()) {
    if (!external_ || (std::isfinite(demand[p]) && demand[p] >= 0)) continue;
    throw InputError("the evaluator gave itinerary " + airline_.itineraries()[p].name +
                     " a demand that is negative or not a finite number");
  }
  return evaluation::with_mix(
      airline_, plan, evaluation::solve_mix(airline_, passengers_, plan, demand, hint),
      network::route_aircraft(airline_, plan, {&routing_, network::with_grace(routing_deadline_)}));
}

network::Routing PlanEvaluator::route_given(const Case& in, const Plan& plan, const Limits& proving) {
  if (!in.has_maintenance()) return {};
  network::Routing routing = network::route_aircraft(in, plan, {&routing_, network::with_grace(routing_deadline_)});
  if (network::is_in_doubt(in, routing) && !proving.deadline.passed() &&
      network::check_flyability(in, plan, {}).flyable()) {
    routing = network::route_aircraft(in, plan, {&routing, proving.deadline, true, proving.work});
  }
  remember(routing);
  return routing;
}

Evaluation PlanEvaluator::score_today(const Deadline& deadline) const {
  if (!airline_.data().baseline) return score(*airline_.today(), deadline);
  const Case& baseline = airline_.baseline();
  return evaluation::lengthened(of(baseline).score(*baseline.today(), deadline), baseline, airline_);
}

std::string failure_note(const InputError& error) {
  const Diagnostics& faults = error.diagnostics();
  return faults.size() == 1 && faults.front().file.empty() ? faults.front().message : error.what();
}

}  // namespace skyloom::core::solve
