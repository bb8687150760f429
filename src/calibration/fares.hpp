#pragma once

#include "calibration/loads.hpp"

namespace skyloom::core::calibration {

/// What each path's fares must be multiplied by, for the passengers of `loads` to pay the fares that were observed. A
/// flight earns its part of a fare by block time. One with no fare observed follows its route.
IdVector<PathId, double> fare_factors(const Case& airline, const Observations& observations, const Loads& loads);

}  // namespace skyloom::core::calibration
