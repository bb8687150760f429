#pragma once

#include <string>

#include "domain/case.hpp"
#include "domain/fit.hpp"

namespace skyloom {

/// How far a result can be trusted: today's error against the traffic, if there is a `fit`, and the case's guesses.
std::string trust_text(const core::Case& airline, const core::Fit* fit);

/// The closing table of `calibrate`.
std::string calibration_text(const core::Case& airline, const core::Fit& fit);

}  // namespace skyloom
