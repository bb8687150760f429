#pragma once

#include <optional>

#include "search/dive/dive.hpp"

namespace skyloom::core {

struct Rounding {
  std::optional<Owners> owners;
  bool proven_infeasible = false;
};

/// A flyable plan near the end of a dive: on the pairs that are in use or nearly pay, and failing that on more. Each try
/// has `seconds`. If `exhaustive`, the last is a MIP on all pairs, with all the time that is left.
Rounding round_dive(const SearchProblem& problem, const Dive& dive, double seconds, bool exhaustive, Meter& meter);

}  // namespace skyloom::core
