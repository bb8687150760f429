#pragma once

#include <optional>
#include <string_view>

#include "domain/week.hpp"
#include "io/tables/cell_values.hpp"

namespace skyloom::core::io {

/// Days of operation: `135`, `1.3.5..`, `1030500`, `1010100`, `YNYNYNN`, `M.W.F..`, `Mon Wed Fri`, `1-5`, `Mon-Fri`,
/// `X67`, `daily`, `weekdays`, `weekends`. None unless they name at least one day, and none of them twice.
std::optional<Days> parse_days(std::string_view text);

/// From 1, for Monday.
inline int weekday_of(Date date) { return static_cast<int>(std::chrono::weekday(date).iso_encoding()); }

}  // namespace skyloom::core::io
