#pragma once

#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// The result of `evaluate`: a given plan, flyable or not, judged beside today's schedule. The deadline limits only the
/// gains of the change groups and the evaluator, which replaces the built-in demand if it is set.
Result score_plan(const Case& airline, const Plan& plan, const Deadline& deadline = {},
                  const ScheduleEvaluator& evaluator = {});

}  // namespace skyloom::core::solve
