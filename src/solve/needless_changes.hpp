#pragma once

#include "solve/incumbent.hpp"

namespace skyloom::core::solve {

/// Looks among the plans that earn as much as the incumbent's for the one with the fewest changes from the anchor or
/// today, and then the fewest aircraft. That is exact for a tiny case. Otherwise it looks at those that can carry the
/// same passengers.
void undo_needless_changes(const Problem& problem, const Deadline& deadline, Incumbent& incumbent);

}  // namespace skyloom::core::solve
