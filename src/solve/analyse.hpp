#pragma once

#include "domain/meter.hpp"
#include "solve/evaluator.hpp"

namespace skyloom::core::solve {

/// The most that a part of an analysis may take.
struct Effort {
  double scorings = Deadline::kNever;
  double seconds = Deadline::kNever;
};

struct Wanted {
  Effort groups;                 ///< For the gains of the change groups.
  std::optional<Effort> values;  ///< For making network values exact. None leaves out their estimates too.
  int pairs = 0;                 ///< Of draws of demand, for the expected figures.
};

/// What a solve can afford within its limits.
Wanted wanted_of_solve(const Case& airline, const Limits& limits, bool with_draws);
/// The draws for a plan that was given: as many as the case's size allows, and none without a spread.
int pairs_for_given_plan(const Case& airline);
/// All of a budget but what that analysis needs, with `steps` more plans to draw.
Limits before_analysis(Meter& budget, const Case& airline, const Wanted& wanted, std::size_t steps);

/// Makes the result of a plan that `judge` has scored: today's schedule, the changes from it, the estimates for flights
/// that are not flown, and what is `wanted`. The plan, today's schedule and the steps get the same draws.
Result analyse(const PlanEvaluator& judge, Optimum found, const Wanted& wanted, const Limits& limits);

}  // namespace skyloom::core::solve
