#include "solve/evaluator.hpp"

#include <cmath>

#include "evaluation/today.hpp"

namespace skyloom::core::solve {

Evaluation PlanEvaluator::score(const Plan& plan, const Deadline& deadline, const evaluation::SeatPrices& hint) const {
  if (!external_) return evaluation::evaluate(airline_, passengers_, plan, hint);
  const IdVector<ItineraryId, double> demand = external_(airline_, plan, deadline);
  if (demand.size() != airline_.itineraries().size()) {
    throw InputError("the evaluator did not give one demand for each itinerary");
  }
  for (const ItineraryId p : demand.ids()) {
    if (std::isfinite(demand[p]) && demand[p] >= 0) continue;
    throw InputError("the evaluator gave itinerary " + airline_.itineraries()[p].name +
                     " a demand that is negative or not a finite number");
  }
  return evaluation::evaluate(airline_, passengers_, plan, demand, hint);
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
