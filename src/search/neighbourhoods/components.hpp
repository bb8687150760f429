#pragma once

#include <vector>

#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// Splits a move that balances into small components that each balance alone. A component may still need too many
/// aircraft, or break a rule. With `whole_flights`, the days that a rule ties stay in one component.
std::vector<Move> balanced_components(const FlightStrings& strings, const Move& move, bool whole_flights = false);

}  // namespace skyloom::core::search
