#pragma once

#include <cstdint>
#include <string>

#include "domain/case.hpp"

namespace skyloom::core::synthetic {

/// A table of what today's schedule flew and sold on each of `days` dates from Monday 1 June 2026, at local times, as
/// `import` reads it. Each period has one draw of the case's demand. Its names must need no quotes.
std::string flight_log(const Case& airline, int days, std::uint64_t seed);

}  // namespace skyloom::core::synthetic
