#pragma once

#include <span>
#include <string>
#include <vector>

#include "scenario/edit.hpp"

namespace skyloom::core::scenario {

/// What stands under the step's `[[edit]]`.
std::string step_text(const Step& step);

std::string scenario_text(const std::string& name, std::span<const std::string> steps);

}  // namespace skyloom::core::scenario
