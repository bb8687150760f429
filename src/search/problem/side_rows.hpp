#pragma once

#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "network/rules/tied_flight.hpp"
#include "search/problem/ids.hpp"
#include "search/support/range.hpp"

namespace skyloom::core::search {

/// A rule or a choice: bounds on a sum over assignments, scaled so that its largest weight is 1. A grouped count is a
/// *budget*: a row with no terms, whose sum is what its groups add to it.
struct SideRow {
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
  std::optional<double> penalty;  ///< None if it is hard, or has a budget.
  double tolerance = 0;
  int budget = -1;  ///< For a convex group, the earlier row to whose sum its breach adds.
  bool is_budget = false;
  bool packing = true;  ///< Dropping a string never raises its sum.

  double breach(double sum) const {
    if (sum < lower - tolerance) return lower - sum;
    return sum > upper + tolerance ? sum - upper : 0;
  }
};

/// A weight in a side row, or in a part of a concave group.
struct RowTerm {
  int row = 0;
  double weight = 0;
};

/// A group of `fleet_types`, or of a count that compares days. It is no breach of a row, so the ledger sums its parts.
struct ConcaveGroup {
  network::GroupForm form = network::GroupForm::any;
  Range parts;
  int budget = 0;
  network::GroupBase base;
};

/// A `network::TiedFlight` under a rule with a maximum, as the search's LPs take it.
struct TiedStrings {
  struct Day {
    int pattern = 0;
    std::vector<std::pair<StringId, FleetId>> pairs;  ///< Those that are allowed.
    int each = 0;
    int beyond = 0;
    int short_of = 0;
  };

  int patterns = 0;
  std::vector<Day> days;  ///< In order of pattern.
  int allowed = 0;
  int budget = 0;
};

}  // namespace skyloom::core::search
