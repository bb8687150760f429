#pragma once

#include <vector>

#include "domain/diagnostics.hpp"
#include "solve/solve.hpp"

namespace skyloom::core::solve {

struct RetimeSettings {
  std::vector<Minutes> shifts;    ///< Each is tried both earlier and later.
  std::vector<FlightId> flights;  ///< Those that may move, with their other days and through legs.
};

struct Retimed {
  Case airline;  ///< It begins with the given case's flights, and has a copy of each that the search moved.
  Result result;
  Diagnostics warnings;
};

/// Throws `InputError` for settings that cannot go together.
void check_retiming(const std::vector<Minutes>& shifts, const SolveSettings& solving);

/// Chooses the times among copies of the flights, and then solves the far smaller case with only the chosen copies.
/// The bound and the status speak of all the times that were allowed.
Retimed solve_with_retiming(const Case& airline, const RetimeSettings& settings, const SolveSettings& solving);

}  // namespace skyloom::core::solve
