#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::report {

/// A planner's day begins in the night: at 03:00 on the clock of the airport with the most departures.
struct WorkingDay {
  AirportId clock;
  Minutes start = 0;  ///< After 00:00 UTC.
};

WorkingDay working_day(const Case& airline);

/// The same aircraft and links as `rotations`, whose days begin at 00:00 UTC, in days that begin at `start`.
std::vector<Rotation> rotations_from(Minutes start, const Case& airline, const std::vector<Rotation>& rotations);

}  // namespace skyloom::core::report
