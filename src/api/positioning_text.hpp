#pragma once

#include <cstddef>
#include <string>

#include "domain/case.hpp"

namespace skyloom {

/// Lists the flights after the first `kept`, which were added to close today's schedule.
std::string positioning_text(const core::CaseData& closed, std::size_t kept);

}  // namespace skyloom
