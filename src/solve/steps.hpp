#pragma once

#include <vector>

#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// `solve`, after a plan for each of `sizes`, which rise: within that many changes of today's schedule, and with all
/// the changes of the one before. The steps share half of the limit.
Result solve_in_steps(const Case& airline, const SolveSettings& settings, const std::vector<int>& sizes);

}  // namespace skyloom::core::solve
