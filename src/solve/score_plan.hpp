#pragma once

#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// The result of `evaluate`: a given plan, flyable or not, judged beside today's schedule. The deadline limits only the
/// gains of the change groups and the evaluator, which replaces the built-in demand if it is set.
Result score_plan(const Case& airline, const Plan& plan, const Deadline& deadline = {},
                  const ScheduleEvaluator& evaluator = {});

/// The network values of a plan that was scored with the built-in demand. How many are exact follows from the case's
/// size and `limit`, the seconds that `evaluate` was given, unless the deadline passes.
NetworkValues value_scored(const Case& airline, const Evaluation& plan, double limit, const Limits& limits);

}  // namespace skyloom::core::solve
