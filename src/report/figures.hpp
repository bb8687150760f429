#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// To the nearest 1 / `steps`, and never minus zero, so that the last bits of a solver's arithmetic stay out of files.
inline double rounded(double value, double steps) { return std::round(value * steps) / steps + 0.0; }

/// Days from the local date of departure to the local date of arrival.
int arrival_day(const Case& airline, FlightId flight);
/// Local, with that day where it is another, as in `06:10+1`.
std::string arrival_text(const Case& airline, FlightId flight);

const char* status_word(FlightStatus status);
const char* count_word(RuleCount count);

/// The plan's contribution less today's, where the result has both.
std::optional<double> gain_on_today(const Result& result);

/// Whether the plan or today's schedule flies a positioning flight. False for a result without accounts.
bool has_positioning(const Result& result);
/// The gain if positioning flights cost nothing, in either schedule. Both need their accounts.
double gain_without_positioning(const Evaluation& plan, const Evaluation& today);

int aircraft_used(const Evaluation& evaluation);
int aircraft_owned(const Case& airline);

}  // namespace skyloom::core::report
