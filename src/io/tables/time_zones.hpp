#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/tables/cell_values.hpp"

namespace skyloom::core::io {

/// An IANA zone's offset at a local time of `date`, from the system's tzdata. None if there is no such zone.
std::optional<Minutes> zone_offset(std::string_view zone, Date date, Minutes time = kDay / 2);

/// The zone for which `name` is another or an older name, as `Asia/Calcutta` is. Empty if there is none. Some systems
/// install no files for these, but list them all the same.
std::string linked_zone(std::string_view name);

/// What to say of a zone that `zone_offset` does not know.
std::string unknown_zone_message(std::string_view zone);

/// As `zone_offset`, at a moment in UTC, for the days on which the clocks change.
std::optional<Minutes> zone_offset_at(std::string_view zone, std::chrono::sys_time<std::chrono::minutes> time);

}  // namespace skyloom::core::io
