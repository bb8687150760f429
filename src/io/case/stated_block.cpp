#include "io/case/stated_block.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/tables/text.hpp"

namespace skyloom::core::io {

std::optional<Minutes> stated_block(const TableRow& row) {
  constexpr NumberRange kBlockRange{1, 2 * kDay};
  if (row.has("block")) return row.duration("block", kBlockRange);
  if (row.raw("block_hours").find(':') != std::string_view::npos) return row.duration("block_hours", kBlockRange);
  const std::optional<double> hours = row.number("block_hours", {kBlockRange.min / 60, kBlockRange.max / 60});
  return hours ? std::optional(static_cast<Minutes>(std::lround(*hours * 60))) : std::nullopt;
}

bool contradicts_block(const TableRow& row, Minutes block) {
  if (!row.has("block") && !row.has("block_hours")) return false;
  const char* column = row.has("block") ? "block" : "block_hours";
  constexpr Minutes kTenthOfAnHour = 6;
  Diagnostics ignored;
  const std::optional<Minutes> stated = stated_block(row.aside(ignored));
  // A bare `130` may be 1:30, and a bare `2.5` hours.
  const std::optional<SpelledNumber> bare = parse_number(row.raw(column));
  const int clock_digits = block / 60 * 100 + block % 60;
  const bool as_clock = bare && bare->value == clock_digits;
  const bool as_hours = bare && std::abs(bare->value * 60 - block) <= kTenthOfAnHour / 2.0;
  return stated != block && !as_clock && !as_hours && !is_placeholder(row.raw(column));
}

double kilometres_apart(const Coordinates& a, const Coordinates& b) {
  constexpr double kEarthRadius = 6371;
  constexpr double kRadians = std::numbers::pi / 180;
  const double north = std::sin((b.latitude - a.latitude) * kRadians / 2);
  const double east = std::sin((b.longitude - a.longitude) * kRadians / 2);
  const double chord = north * north + std::cos(a.latitude * kRadians) * std::cos(b.latitude * kRadians) * east * east;
  return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

std::string absurd_block(const Airport& origin, const Airport& destination, Minutes block, bool has_day_offset) {
  const auto doubt = [&](const std::string& distance) {
    return fmt::format(
        "a block time of {} h {:02} min is absurd for {}{} to {}; check the times, the day offset and the time zones",
        block / 60, block % 60, distance, origin.name, destination.name);
  };
  if (!origin.position || !destination.position) {
    // Longer than any airline's flight. With a day offset the user has said so on purpose, up to a whole day.
    constexpr Minutes kLongest = 21 * 60;
    return block > (has_day_offset ? kDay : kLongest) ? doubt("") : "";
  }
  // Faster than a jet in a jet stream, or slower than a turboprop after three hours of taxiing and holding.
  constexpr double kFastest = 1300;
  constexpr double kSlowest = 300;
  constexpr double kSpareHours = 3;
  const double distance = kilometres_apart(*origin.position, *destination.position);
  const double hours = block / 60.0;
  const bool absurd = hours < distance / kFastest || hours > std::min(distance / kSlowest + kSpareHours, 23.0);
  return absurd ? doubt(fmt::format("the {:.0f} km from ", distance)) : "";
}

}  // namespace skyloom::core::io
