#pragma once

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::network {

struct Routing;

/// Checks cover, choices, through flights, forbidden pairs, balance, aircraft, maintenance and rules. The search has
/// its own checks, but takes the rules' counts from the same code.
Flyability check_flyability(const Case& airline, const Plan& plan);
/// The same, where the plan's routing is known.
Flyability check_flyability(const Case& airline, const Plan& plan, const Routing& routing);

}  // namespace skyloom::core::network
