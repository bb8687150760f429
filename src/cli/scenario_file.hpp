#pragma once

#include <string>

#include "skyloom/skyloom.hpp"

namespace skyloom::cli {

/// Whether a plan's place on the command line holds a scenario's file.
bool is_scenario_file(const std::string& path);

/// Reads a scenario that starts from the plan in `plan_file`, or from today's schedule if that is empty, and prints
/// the edits' warnings. `lenient` is for the start of a search, which may be missing, or have unknown names.
Scenario read_scenario_aloud(const Case& airline, const std::string& file, const std::string& plan_file = "",
                             bool lenient = false);

}  // namespace skyloom::cli
