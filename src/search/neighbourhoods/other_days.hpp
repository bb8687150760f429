#pragma once

#include <vector>

#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// In a week, the same move on each other day that has all its strings, with the same fleets. No string is in two of
/// them, or in the move. What pays on one day is likely to pay on the next, and only a move on all days together keeps
/// one fleet for a flight.
std::vector<Move> on_other_days(const Schedule& schedule, const Move& move);

}  // namespace skyloom::core::search
