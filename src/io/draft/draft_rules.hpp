#pragma once

#include <string>

#include "domain/case_data.hpp"

namespace skyloom::core::io {

/// Prices the days on which a flight of a week differs from its others, so that a first plan is regular. Returns a
/// sentence that says so.
std::string draft_rules(CaseData& data);

}  // namespace skyloom::core::io
