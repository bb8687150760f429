#include "io/tables/lost_zeros.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// Empty unless the cell is a whole number.
std::string_view day_digits(const TableRow& row) {
  std::string_view cell = row.raw("days");
  take_suffix(cell, ".0");
  return all_digits(cell) ? cell : std::string_view();
}

bool only_flags(std::string_view digits) { return digits.find_first_not_of("01") == std::string_view::npos; }

}  // namespace

void restore_day_zeros(Table& table) {
  if (std::ranges::count(table.columns(), "days", &ColumnSpec::name) == 0 || !table.has_column("days")) return;
  bool flags = false;
  bool numbers = false;
  for (const TableRow row : table.rows()) {
    const std::string_view digits = day_digits(row);
    flags = flags || (digits.size() > 1 && only_flags(digits));
    numbers = numbers || !only_flags(digits);
  }
  for (const TableRow row : table.rows()) {
    const std::string digits(day_digits(row));
    if (digits.empty() || digits.size() > kDaysInWeek) continue;
    if (digits == "1" && flags && numbers) {
      row.warning("days", "days in doubt",
                  "\"1\" is read as Monday, but among flags of 0 and 1 it may be Sunday's 0000001; write Mon or Sun");
    }
    // Among flags, 1 is no day's number. Elsewhere only a cell with a zero in it has places.
    const bool placed = only_flags(digits) ? flags && !numbers : digits.find('0') != std::string::npos;
    const std::string whole = std::string(kDaysInWeek - digits.size(), '0') + digits;
    const std::optional<Days> days = placed ? parse_days(whole) : std::nullopt;
    if (!days) continue;
    if (whole != digits) {
      row.warning("days", "days without their zeros",
                  fmt::format("{} is read as {}, which is {}: a spreadsheet drops leading zeros", in_quotes(digits),
                              whole, days_text(*days)));
    }
    if (whole != row.raw("days")) table.rewrite(row, "days", whole);
  }
}

}  // namespace skyloom::core::io
