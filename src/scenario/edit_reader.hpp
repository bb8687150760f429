#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenario/edit.hpp"

// These check the grammar, which needs no case, and throw `InputError`.
namespace skyloom::core::scenario {

struct ScenarioFile {
  std::string name;
  std::vector<Step> steps;  ///< One for each `[[edit]]`.
};

/// Reports every fault at once. `file` is what messages call it.
ScenarioFile read_scenario(const std::string& file, std::string_view bytes, Diagnostics& warnings);

/// What stands under one `[[edit]]`, or the same as a JSON object.
Step read_step(std::string_view text);

}  // namespace skyloom::core::scenario
