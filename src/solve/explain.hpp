#pragma once

#include <optional>

#include "solve/evaluator.hpp"

namespace skyloom::core::solve {

/// Adds to a result that has a plan its change groups, with as many of their gains as the limits allow, and the
/// estimates for flights that are not flown.
void explain(Result& result, const PlanEvaluator& evaluator, const Deadline& deadline,
             std::optional<double> most_groups = std::nullopt, int threads = 1);

/// What a solve of `seconds` in all should keep for explaining its plan.
double explaining_seconds(const Case& airline, double seconds);

/// `explain` and the network values, within a share of that solve's limits. With `no_gains`, the evaluator is not asked
/// about any group.
void explain_solved(Result& result, const PlanEvaluator& evaluator, const Limits& limits, double seconds,
                    bool no_gains = false);

}  // namespace skyloom::core::solve
