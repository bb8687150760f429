#pragma once

#include <optional>

#include "search/dive/dive.hpp"

namespace skyloom::core {

struct Rounding {
  std::optional<Owners> owners;
  bool proven_infeasible = false;
};

/// A flyable plan near the end of a dive, by a MIP on the pairs that are still in use, or failing that on more.
Rounding round_dive(const SearchProblem& problem, const Dive& dive, double seconds, Meter& meter);

/// The flyable plan that changes the fewest flights of one that is not flyable, or one close to that.
Rounding repair(const SearchProblem& problem, const Plan& broken, double seconds, Meter& meter);

}  // namespace skyloom::core
