#pragma once

#include <optional>

#include "solve/evaluator.hpp"

namespace skyloom::core::solve {

/// Adds to a result that has a plan its change groups, with as many of their gains as the limits allow, and the
/// estimates for flights that are not flown.
void explain(Result& result, const PlanEvaluator& evaluator, const Deadline& deadline,
             std::optional<double> most_groups = std::nullopt, int threads = 1);

}  // namespace skyloom::core::solve
