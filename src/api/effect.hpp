#pragma once

#include "scenario/standing.hpp"
#include "skyloom/scenario.hpp"

namespace skyloom {

/// Where a scenario stands, with nothing moved.
Effect effect_at(const core::scenario::Standing& now);

Effect effect_between(const core::scenario::Standing& before, const core::scenario::Standing& after);

}  // namespace skyloom
