#pragma once

#include "calibration/observations.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::calibration {

/// The case with a first demand for the traffic that it has none for: a market for each row of a market, and a market
/// of nonstops for each route. What that takes for granted joins the case's guesses.
CaseData with_first_demand(const Case& airline, const Observations& observations, bool lists_itineraries);

}  // namespace skyloom::core::calibration
