#pragma once

#include <limits>
#include <optional>

#include "network/rules/grouped_count.hpp"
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

/// A group of `exceptions` or `fleet_types`. A mixture of plans counts more than they do, so no LP row can stand for
/// it.
struct ConcaveGroup {
  network::GroupForm form = network::GroupForm::any;
  Range parts;
  int budget = 0;
};

}  // namespace skyloom::core::search
