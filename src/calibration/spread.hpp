#pragma once

#include "calibration/observations.hpp"

namespace skyloom::core::calibration {

/// How much markets vary from date to date.
struct Variation {
  IdVector<CabinId, std::optional<double>> spreads;  ///< None where the dates are too few to tell.
  std::optional<double> correlation;
};

/// From the dated rows of flights, whose full departures tell only that demand was at least their seats.
Variation estimate_variation(const Case& airline, const Observations& observations);

}  // namespace skyloom::core::calibration
