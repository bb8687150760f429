#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solve/incumbent.hpp"
#include "solve/solve.hpp"

namespace skyloom::core::solve {

struct Optimisation {
  Stop stop = Stop::finished;
  std::optional<GenerationStats> generation;
  std::vector<std::string> notes;  ///< Why there is no plan.
};

/// Step 1 of Figure 4: improves the incumbent's plan and bound until they meet or the limits end. `start`, which need
/// not be flyable, is where a search begins.
Optimisation optimise(const Problem& problem, Algorithm algorithm, const Limits& limits,
                      const std::optional<Plan>& start, Incumbent& incumbent, bool stays_near_start = false);

}  // namespace skyloom::core::solve
