#include "io/timetable/row_status.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

bool starts_with_any(std::string_view key, const std::vector<std::string_view>& starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return key.starts_with(start); });
}

bool says_yes(const TableRow& row, std::string_view column) {
  static const auto kYes = words("1 10 100 y yes true x");
  static const auto kNo = words("0 00 000 n no false");
  const std::string_view cell = row.text(column);
  const std::string key = folded(cell);
  if (std::ranges::count(kYes, key) > 0) return true;
  if (!key.empty() && !is_placeholder(cell) && std::ranges::count(kNo, key) == 0) {
    row.error(column, "not a mark", fmt::format("{} is not a mark such as X, Y, 1, N, 0 or a blank", in_quotes(cell)));
  }
  return false;
}

}  // namespace

bool says_cancelled(std::string_view cell) {
  static const auto kStarts = words(
      "cancelled canceled cancelad cancellat annulé annule annulliert annullat geannuleerd storniert gestrichen "
      "inställd innstilt aflyst deleted inactive suspended withdrawn discontinued notoperat notflown");
  static const auto kShort = words("cancel canc cncl cnl cnld cxl cxld noop");
  constexpr std::size_t kShortest = 3;
  if (cell.size() < kShortest || is_digit(cell.front())) return false;
  const std::string key = folded(cell);
  return starts_with_any(key, kStarts) || std::ranges::count(kShort, key) > 0;
}

bool is_called_off(const TableRow& row) {
  // Elsewhere CNX is Chiang Mai.
  const std::string_view status = row.text("status");
  return says_cancelled(status) || folded(status) == "cnx" || says_yes(row, "skip_if") ||
         (row.table().has_column("only_if") && !says_yes(row, "only_if"));
}

bool has_unknown_status(const TableRow& row) {
  static const auto kFlown = words(
      "activ aktiv actif sch plan confirm publish operat flown land arr dep delay late early ontime complete enroute "
      "board estimated expected ata atd ok normal mandatory optional");
  const std::string_view status = row.raw("status");
  return !status.empty() && !is_placeholder(status) && !starts_with_any(folded(status), kFlown);
}

}  // namespace skyloom::core::io
