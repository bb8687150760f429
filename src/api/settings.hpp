#pragma once

#include <string>
#include <vector>

#include "skyloom/options.hpp"
#include "solve/solve.hpp"

/// Checks the public options and puts them in the terms of the inner layers. A deadline starts when it is made.
namespace skyloom {

core::Model model_named(const std::string& name);
/// Each model once; all five for an empty list.
std::vector<core::Model> models_named(const std::vector<std::string>& names);
core::solve::Algorithm algorithm_named(const std::string& name);

core::Limits limits_of(const SolveOptions& options);
core::Limits limits_of(const EvaluateOptions& options);
core::Limits limits_of(const CheckOptions& options);

/// Empty if neither is given.
core::solve::ScheduleEvaluator evaluator_of(const Evaluator& function, const std::string& command);

core::solve::SolveSettings settings_of(const core::Case& airline, const SolveOptions& options,
                                       const core::Limits& limits);

/// `airline` must have its demand, and `start` is that of `settings_of`.
core::search::Anchor anchor_of(const core::Case& airline, const SolveOptions& options,
                               const std::optional<core::Plan>& start);

/// In rising order, each once.
std::vector<int> steps_of(const core::Case& airline, const SolveOptions& options);

}  // namespace skyloom
