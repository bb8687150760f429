#pragma once

#include "calibration/loads.hpp"
#include "domain/diagnostics.hpp"
#include "domain/result.hpp"

namespace skyloom::core::calibration {

/// The observations beside what `loads` expects of them.
Fit fit_of(const Observations& observations, const Loads& loads);

/// How many draws a case of this size gets.
Sampling sampling_for(const Case& airline, std::uint64_t seed, int threads);

/// Today's schedule against the case's traffic, by the figures of `result` if it has scored today's schedule. Null
/// without traffic or today's schedule.
std::shared_ptr<const Fit> test_against_traffic(const Case& airline, const Result& result = {});

/// A warning for each row of the case's traffic that cannot be used.
Diagnostics check_traffic(const Case& airline);

}  // namespace skyloom::core::calibration
