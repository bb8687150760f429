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
/// The same, and each fault goes on to say where and when the plan breaks. Only this one fills `Flyability::breaks`.
Flyability check_and_locate(const Case& airline, const Plan& plan, const Routing& routing);

}  // namespace skyloom::core::network
