#pragma once

#include <span>
#include <vector>

#include "evaluation/mix/core_mix.hpp"

namespace skyloom::core::evaluation {

struct CorePoint {
  std::vector<double> values;  ///< Of the core's moves.
  std::vector<double> prices;  ///< Of the seat pools.
};

/// Steps of the primal-dual hybrid gradient method on one core, reflected and anchored as by Halpern. Each price stays
/// within `reach` times its radius of where it starts.
CorePoint descend(const CoreMix& core, CorePoint from, std::span<const double> radius, double reach, int steps);

}  // namespace skyloom::core::evaluation
