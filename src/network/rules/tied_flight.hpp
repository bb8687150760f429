#pragma once

#include <vector>

#include "network/rules/grouped_count.hpp"

namespace skyloom::core::network {

/// One day of a flight, as far as it follows one pattern. With `x` the sum of its terms, which is 0 or 1, and `y` 1 if
/// the pattern is the flight's own, it costs `each` x + `beyond` max(0, x - y) + `short_of` max(0, y - x).
struct TiedDay {
  int pattern = 0;
  std::vector<AssignmentTerm> terms;
  int each = 0;
  int beyond = 1;
  int short_of = 0;
};

/// A group of a count that compares days, in the form that an LP can take. The flight has at most one pattern of its
/// own: a fleet, a time, or flying at all. The count is the least that its days then cost, less `allowed`, and at least
/// zero. For a whole plan that cost is linear in a mixture of patterns, so the choice needs no binary.
struct TiedFlight {
  int patterns = 0;
  std::vector<TiedDay> days;  ///< In order of pattern.
  int dates = 0;              ///< The flight's days, over all patterns.
  int allowed = 0;
};

inline bool ties_days(GroupForm form) { return form == GroupForm::minority || form == GroupForm::partial; }

/// For a form that `ties_days`.
TiedFlight tied_flight(const Case& airline, GroupForm form, const CountGroup& group);

}  // namespace skyloom::core::network
