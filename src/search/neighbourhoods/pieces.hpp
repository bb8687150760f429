#pragma once

#include <vector>

#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// Splits a move that balances into small pieces that each balance alone. A piece may still need too many aircraft, or
/// break a rule.
std::vector<Move> balanced_pieces(const Trips& trips, const Move& move);

}  // namespace skyloom::core::search
