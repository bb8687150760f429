#pragma once

#include <optional>

#include "search/dive/dive.hpp"

namespace skyloom::core {

struct Rounding {
  std::optional<Owners> owners;
  bool proven_infeasible = false;
};

/// A flyable plan near the end of a dive: on the pairs that are in use or nearly pay, and failing that on more. If that
/// finds none in `seconds` and it is `exhaustive`, a MIP on all pairs has all the time that is left.
Rounding round_dive(const SearchProblem& problem, const Dive& dive, double seconds, bool exhaustive, Meter& meter);

}  // namespace skyloom::core
