#pragma once

#include "skyloom/scenario.hpp"

namespace skyloom::workbench {

/// The fewest changes that make a scenario flyable. The very least would be to take back the edits that broke it, so
/// their flights are kept as they are, unless no repair is then found. `notes` says if that is so.
Result least_repair(const Scenario& scenario, SolveOptions options, std::vector<std::string>& notes);

}  // namespace skyloom::workbench
