#include "solve/evaluator.hpp"

#include <cmath>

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

std::string failure_note(const InputError& error) {
  const Diagnostics& faults = error.diagnostics();
  return faults.size() == 1 && faults.front().file.empty() ? faults.front().message : error.what();
}

}  // namespace skyloom::core::solve
