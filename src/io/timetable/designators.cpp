#include "io/timetable/designators.hpp"

#include <algorithm>
#include <optional>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// None unless it is digits, and perhaps a suffix.
std::optional<std::string> plain_flight_number(std::string_view text) {
  take_suffix(text, ".0");
  const bool suffix = !text.empty() && is_letter(text.back());
  std::string_view digits = text.substr(0, text.size() - (suffix ? 1 : 0));
  if (!all_digits(digits)) return std::nullopt;
  for (; digits.size() > 1 && digits.front() == '0'; digits.remove_prefix(1)) text.remove_prefix(1);
  return upper_case(text);
}

/// A code is two letters or digits (IATA), or three letters (ICAO).
std::optional<Designator> carrier_and_number(std::string_view text) {
  if (text.size() < 3 || plain_flight_number(text)) return std::nullopt;
  const std::size_t length = std::ranges::all_of(text.substr(0, 3), is_letter) ? 3 : 2;
  const std::string_view code = text.substr(0, length);
  const auto fits = [](char c) { return is_letter(c) || is_digit(c); };
  if (!std::ranges::all_of(code, fits) || all_digits(code)) return std::nullopt;
  std::string_view rest = trimmed(text.substr(length));
  take_prefix(rest, "-");
  const std::optional<std::string> number = plain_flight_number(rest);
  return number ? std::optional(Designator{upper_case(code), *number}) : std::nullopt;
}

}  // namespace

bool is_plain_number(std::string_view text) { return plain_flight_number(text).has_value(); }

Designators::Designators(const Table& table, std::string_view airline) {
  // The user has said that the table names no carriers.
  if (std::ranges::find(table.columns(), "carrier", &ColumnSpec::name)->named == "") return;
  prefixed_ = std::ranges::any_of(table.rows(), [&](const TableRow& row) {
    const std::string_view cell = row.has("carrier") ? "" : row.raw("flight");
    const std::optional<Designator> split = carrier_and_number(cell);
    constexpr std::size_t kLongerThanASerial = 5;
    return split && (is_letter(cell[1]) || split->carrier == airline || cell.size() >= kLongerThanASerial);
  });
}

Designator Designators::of(const TableRow& row) const {
  const std::string_view cell = row.text("flight");
  const std::string carrier = upper_case(row.text("carrier"));
  const std::optional<Designator> split = carrier_and_number(cell);
  if (split && (carrier.empty() ? prefixed_ : split->carrier == carrier)) return *split;
  return {carrier, plain_flight_number(cell).value_or(std::string(cell))};
}

}  // namespace skyloom::core::io
