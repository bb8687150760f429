#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::network {

/// Each aircraft's day, using exactly the aircraft that `check_flyability` counts. Empty if the plan does not balance.
/// A day starts at 00:00 UTC, and `starts_at` is where the aircraft then is or is bound. Aircraft leave first in, first
/// out, but last in, first out where an `on_ground` rule looks, so that the rotations show the rule's count.
std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan);

}  // namespace skyloom::core::network
