#include "search/estimator/judged_plan.hpp"

#include "search/estimator/slot_blocks.hpp"

namespace skyloom::core::search {

evaluation::SeatPrices price_hint(const SearchProblem& problem, const JudgedPlan& plan) {
  evaluation::SeatPrices hint;
  hint.reserve(plan.seat_prices.size());
  for (const float price : plan.seat_prices) hint.push_back(price < kClosedPrice ? price * problem.scale.fare : 0);
  return hint;
}

JudgedPlan scored_exactly(const SearchProblem& problem, const JudgedPlan& plan, Meter& meter) {
  const Trips& trips = problem.trips;
  const Evaluation scored =
      evaluation::evaluate(trips.airline(), problem.table.model, trips.plan_of(plan.owners), price_hint(problem, plan));
  meter.charge(50000 + 2500.0 * count_of(problem.table.slots));
  JudgedPlan exact{plan.owners, {}, trips.in_fares(scored.objective())};
  exact.seat_prices.reserve(plan.seat_prices.size());
  for (const double price : scored.mix.seat_prices)
    exact.seat_prices.push_back(static_cast<float>(trips.in_fares(price)));
  return exact;
}

}  // namespace skyloom::core::search
