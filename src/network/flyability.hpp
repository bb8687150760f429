#pragma once

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::network {

/// Checks cover, choices, through flights, forbidden pairs, balance, aircraft and rules. The search has its own checks,
/// but takes the rules' counts from the same code.
Flyability check_flyability(const Case& airline, const Plan& plan);

}  // namespace skyloom::core::network
