#pragma once

#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom {

/// How many proposals are flown, and a table of the first `most`. Empty if there are none.
std::string proposal_text(const core::Case& airline, const core::Result& result, std::size_t most);

}  // namespace skyloom
