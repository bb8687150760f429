#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core {

/// Each aircraft's day, using exactly the aircraft that `check_flyability` counts. Empty if the plan does not balance.
std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan);

}  // namespace skyloom::core
