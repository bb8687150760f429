#pragma once

#include "calibration/observations.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::calibration {

/// Leaves out what no demand could explain, and a total that contradicts its parts. Marks the flights that were full.
void screen(const Case& airline, Observations& observations);

/// One for each observation that is not used.
Diagnostics unused_rows(const Observations& observations);

/// As a message names it: `XX101`, or `the market AAA-BBB`.
std::string subject_of(const FitRow& row);

}  // namespace skyloom::core::calibration
