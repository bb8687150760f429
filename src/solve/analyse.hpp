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
/// that are not flown, and what is `wanted`.
Result analyse(const PlanEvaluator& judge, Optimum found, const Wanted& wanted, const Limits& limits);

/// The result of `evaluate`: a given plan, flyable or not, judged beside today's schedule. The deadline limits only the
/// gains of the change groups and the evaluator, which replaces the built-in demand if it is set.
Result score_plan(const Case& airline, const Plan& plan, const Deadline& deadline = {},
                  const ScheduleEvaluator& evaluator = {});

/// The network values of a plan that was scored with the built-in demand. How many are exact follows from the case's
/// size and `limit`, the seconds that `evaluate` was given, unless the deadline passes.
NetworkValues value_scored(const Case& airline, const Evaluation& plan, double limit, const Limits& limits);

/// Adds to a result that has a plan its change groups, with as many of their gains as the limits allow, and the
/// estimates for flights that are not flown.
void explain(Result& result, const PlanEvaluator& evaluator, const Deadline& deadline,
             std::optional<double> most_groups = std::nullopt, int threads = 1);

/// Gives an evaluated plan its expected figures, from as many draws as the case's size allows.
void add_expected(const Case& airline, Result& result, const Limits& limits);

}  // namespace skyloom::core::solve
