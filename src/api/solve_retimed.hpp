#pragma once

#include "api/prepare.hpp"
#include "skyloom/options.hpp"
#include "solve/solve.hpp"

namespace skyloom {

bool asks_retiming(const SolveOptions& options);

/// `solve --retime`, with any proposals first. `prepared` becomes the case that the plan belongs to.
core::Result solve_retimed(Prepared& prepared, const SolveOptions& options, core::solve::SolveSettings settings);

}  // namespace skyloom
