#pragma once

#include <vector>

#include "solve/optimise.hpp"

namespace skyloom::core::solve {

/// Gives the plan and the steps of `found` their expected figures, on the same `pairs` of draws as today's schedule.
void score_on_same_draws(const Case& airline, Optimum& found, int pairs, const Limits& limits);

/// The same, and then lets the draws decide. The plan gives way to whichever expects most, less the price of its
/// changes, among today's schedule, the `given` plans, the steps and the plan for mean demand. A step gives way to the
/// step before, or to today's schedule. Only plans that can be flown count.
void keep_best_on_draws(const Case& airline, Optimum& found, const std::vector<Evaluation>& given,
                        const search::Anchor& anchor, int pairs, const Limits& limits);

}  // namespace skyloom::core::solve
