#pragma once

#include <string>

#include "scenario/edit.hpp"

namespace skyloom::workbench {

/// As a planner would say it: `Move XX101 40 min later`.
std::string step_words(const core::scenario::Step& step);

}  // namespace skyloom::workbench
