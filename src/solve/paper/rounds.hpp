#pragma once

#include "solve/evaluator.hpp"

namespace skyloom::core::solve {

/// The paper's Figure 4: optimises a model, has the plan judged, revises the model, and so on. A model that has nothing
/// to revise makes one pass. An external evaluator that fails before it has judged a plan is dismissed.
Optimum revise_in_rounds(PlanEvaluator& judge, const SolveSettings& settings, const Start& start, const Limits& limits);

}  // namespace skyloom::core::solve
