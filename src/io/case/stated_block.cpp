#include "io/case/stated_block.hpp"

#include <cmath>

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

}  // namespace skyloom::core::io
