#pragma once

#include <vector>

#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// The paper's experiment (Figure 6): one result for each model, in the order given, infeasible ones too.
/// Each model gets the limits of `settings` afresh; `settings.model` is ignored. An interrupt ends the list early.
std::vector<Result> compare(const Case& airline, const std::vector<Model>& models, const SolveSettings& settings);

}  // namespace skyloom::core::solve
