#pragma once

#include <optional>

#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// A flyable plan with few changes from the problem's anchor, for a start that cannot be flown. A MIP changes the
/// fleets that are broken and then, if `seconds` allow, any. None if it finds none.
std::optional<Assignment> least_repair(const SearchProblem& problem, Plan broken, double seconds, Meter& meter);

}  // namespace skyloom::core::search
