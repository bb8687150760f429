#include "search/estimator/scored_plan.hpp"

#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

evaluation::SeatPrices price_hint(const SearchProblem& problem, const ScoredPlan& plan) {
  evaluation::SeatPrices hint;
  hint.reserve(plan.seat_prices.size());
  for (const float price : plan.seat_prices) hint.push_back(price * problem.scale.fare);
  return hint;
}

ScoredPlan scored_exactly(const SearchProblem& problem, const ScoredPlan& plan, Meter& meter) {
  const FlightStrings& strings = problem.strings;
  const Evaluation scored = evaluation::evaluate(strings.airline(), problem.table.model,
                                                 strings.plan_of(plan.assignment), price_hint(problem, plan));
  meter.charge(problem.scoring_ticks());
  ScoredPlan exact{plan.assignment,
                   {},
                   strings.in_fares(scored.objective() - strings.anchor().charge(strings.airline(), scored.plan))};
  if (strings.has_quotas()) exact.estimate -= Schedule(strings, plan.assignment).quota_penalties();
  exact.seat_prices.reserve(plan.seat_prices.size());
  for (const double price : scored.mix.seat_prices)
    exact.seat_prices.push_back(static_cast<float>(strings.in_fares(price)));
  return exact;
}

}  // namespace skyloom::core::search
