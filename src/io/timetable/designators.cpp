#include "io/timetable/designators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <tuple>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::size_t kIataCodeSize = 2;

/// None unless it is digits, and perhaps a suffix.
std::optional<std::string> plain_flight_number(std::string_view text) {
  // A narrow column shows 101 as 1.01E+02.
  if (const auto number = lower_case(text).find("e+") != std::string::npos ? parse_number(text) : std::nullopt) {
    const std::string plain = fmt::format("{:g}", number->value);
    return all_digits(plain) ? std::optional(plain) : std::nullopt;
  }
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
  for (const TableRow row : table.rows()) {
    const std::string_view cell = row.raw("flight");
    const std::optional<Designator> split = carrier_and_number(cell);
    constexpr std::size_t kLongerThanASerial = 5;
    if (!split || (!is_letter(cell[1]) && split->carrier != airline && cell.size() < kLongerThanASerial)) continue;
    const std::string name = upper_case(row.raw("carrier"));
    prefixed_ = prefixed_ || name.empty();
    if (name.size() > kIataCodeSize && split->carrier.size() < name.size()) codes_.try_emplace(name, split->carrier);
  }
}

std::string Designators::code_of(const std::string& name) const {
  const auto found = codes_.find(name);
  return found == codes_.end() ? name : found->second;
}

std::string Designators::operator_of(const TableRow& row) const {
  const std::string_view cell = row.text("operated_by");
  return is_placeholder(cell) ? "" : code_of(upper_case(cell));
}

Designator Designators::of(const TableRow& row) const {
  const std::string_view cell = row.text("flight");
  if (!row.has("flight")) {
    row.error("flight", "blank flight", "the cell is blank; fill it in, or give --column flight= to have all numbered");
  }
  const std::string carrier = upper_case(row.text("carrier"));
  const std::optional<Designator> split = carrier_and_number(cell);
  if (split && (carrier.empty() ? prefixed_ : split->carrier == carrier || codes_.contains(carrier))) return *split;
  if (split && carrier.size() == kIataCodeSize && split->carrier.size() > kIataCodeSize)
    return {carrier, split->number};
  if (split && !carrier.empty() && is_letter(cell[1])) {
    row.warning(
        "carrier", "two carriers in a row",
        fmt::format("the carrier is {}, which is used, but the flight is {}", in_quotes(carrier), in_quotes(cell)));
  }
  return {code_of(carrier), plain_flight_number(cell).value_or(std::string(cell))};
}

void number_flights(Table& table) {
  if (table.has_column("flight") || table.size() == 0) return;
  std::map<std::tuple<std::string, std::string, std::string, Minutes>, std::size_t> numbers;
  for (const TableRow row : table.rows()) {
    const Minutes time = parse_moment(row.raw("departure"), OddSeconds::round).value_or(ClockTime{}).minutes;
    const auto cell = [&](const char* column) { return upper_case(row.raw(column)); };
    const auto known =
        numbers.try_emplace({cell("carrier"), cell("origin"), cell("destination"), time}, numbers.size() + 1);
    table.rewrite(row, "flight", std::to_string(known.first->second));
  }
  table.report({Severity::warning, "", 0, "flight", "no flight numbers",
                "no column of flight numbers is read, so they are numbered from 1, by route and time; if the table has "
                "one, give --column flight=HEADER"});
}

}  // namespace skyloom::core::io
