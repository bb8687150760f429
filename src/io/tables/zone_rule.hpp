#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "domain/time.hpp"

namespace skyloom::core::io {

/// The offset from UTC by the rule that ends a zone's file, such as `CET-1CEST,M3.5.0,M10.5.0/3`. It holds after the
/// last change of clocks that the file lists. None if it is no such rule. See RFC 8536, section 3.3.
std::optional<Minutes> offset_by_rule(std::string_view rule, std::chrono::sys_time<std::chrono::minutes> time);

}  // namespace skyloom::core::io
