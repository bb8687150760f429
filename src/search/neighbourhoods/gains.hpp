#pragma once

#include <span>
#include <vector>

#include "search/neighbourhoods/dual_costs.hpp"

namespace skyloom::core::search {

/// The linear guess at what a change gains, which the neighbourhoods follow.
struct Gains {
  const FlightStrings& strings;
  const FlightValues& values;
  const DualCosts& dual_costs;
  /// The share of the hard rows' prices that a move must pay. Without them, a move that frees room under a tight rule
  /// would never be made, as the move that uses the room comes later.
  float row_pricing = 0;

  /// `soft` is the share of the soft rows' prices, which stand in for their penalties.
  float row_charge(const Change& change, float soft = 0) const {
    if (strings.rows().empty()) return 0;
    return dual_costs.row_charge(change.string, change.to, row_pricing, soft) -
           dual_costs.row_charge(change.string, change.from, row_pricing, soft);
  }
  /// Revenue less the flights' cost.
  float plain(const Change& change) const {
    return values.value(change.string, change.to) - values.value(change.string, change.from);
  }
  float reduced(const Change& change) const {
    return plain(change) - dual_costs.dual_cost(change.string, change.to) +
           dual_costs.dual_cost(change.string, change.from);
  }
  float of(const Change& change) const { return plain(change) - row_charge(change, 1); }
};

}  // namespace skyloom::core::search
