#pragma once

#include <optional>

#include "search/aircraft_lp/diving_lp.hpp"

namespace skyloom::core::search {

struct Rounding {
  std::optional<Assignment> assignment;
  bool proven_infeasible = false;
};

/// A plan near the end of a dive that is flyable but for some rules: on the pairs that are in use or nearly pay,
/// and failing that on more.
std::optional<Assignment> round_by_lp(const SearchProblem& problem, const DivingLp& dive, double seconds, Meter& meter);

/// The last resort, which obeys every rule. If it finds no plan near the dive in `seconds` and it is `exhaustive`, a
/// MIP on all pairs has all the time that is left.
Rounding round_by_mip(const SearchProblem& problem, const DivingLp& dive, double seconds, bool exhaustive,
                      Meter& meter);

}  // namespace skyloom::core::search
