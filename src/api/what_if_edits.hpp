#pragma once

#include <string>
#include <vector>

#include "skyloom/scenario.hpp"

namespace skyloom::what_if {

/// `Scenario::apply_all` on a new scenario, without scoring it.
Scenario edited(const Case& airline, const std::vector<std::string>& edits);

/// Throws `InputError` for an edit that no case could take.
void check_edit(const std::string& edit);

}  // namespace skyloom::what_if
