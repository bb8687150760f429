#pragma once

#include "domain/case.hpp"

namespace skyloom::core::calibration {

/// Sets the forecast's weights for the hours of the day, from how the nonstops of each market differ in their fitted
/// demand. They change no listed demand, but a flight that is moved or added follows them. Those given are kept.
void learn_hours(const Case& fitted, CaseSettings& settings);

}  // namespace skyloom::core::calibration
