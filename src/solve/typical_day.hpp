#pragma once

#include <optional>

#include "domain/case.hpp"

namespace skyloom::core::solve {

/// A week whose timetable is the same on every day, folded into one day with the mean demand. A plan for that day is a
/// seventh of the work, and is regular when repeated.
struct TypicalDay {
  CaseData data;                           ///< Its rules are a day's part of the week's, less those that compare days.
  IdVector<FlightId, FlightId> of_flight;  ///< For each dated flight, that of the day. It is numbered as its series.

  Plan repeated(const Plan& day) const;
};

/// None unless each flight is alike on all seven days.
std::optional<TypicalDay> typical_day(const Case& week);

}  // namespace skyloom::core::solve
