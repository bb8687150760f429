#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::report {

/// A planner's day begins in the night: at 03:00 on the clock of the airport with the most departures.
struct WorkingDay {
  AirportId clock;
  PeriodTime start;  ///< Of the period's first working day.
};

WorkingDay working_day(const Case& airline);

/// The same aircraft and links as `rotations`, whose periods begin at 00:00 UTC, in periods that begin at `start`.
std::vector<Rotation> rotations_from(PeriodTime start, const Case& airline, const std::vector<Rotation>& rotations);

/// For each of `rotations_from`, the checks that lie in its period, whole or in part, with times counted from `start`.
std::vector<std::vector<Check>> checks_by_rotation(PeriodTime start, const Case& airline,
                                                   const std::vector<Rotation>& days, const std::vector<Check>& checks);

}  // namespace skyloom::core::report
