#include "io/tables/csv_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::array kPowersOfTen{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
using Digits = std::array<char, 24>;

/// The number of `steps` of the last of `decimals` places, with no zero at the end of its fraction. A large result has
/// millions of figures, and this is several times faster than formatting a double.
std::string_view steps_text(std::int64_t steps, int decimals, Digits& digits) {
  std::int64_t rest = std::abs(steps);
  for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
  std::size_t at = digits.size();
  for (int place = -decimals; rest > 0 || place <= 0; ++place, rest /= 10) {
    if (place == 0 && decimals > 0) digits[--at] = '.';
    digits[--at] = static_cast<char>('0' + rest % 10);
  }
  if (steps < 0) digits[--at] = '-';
  return {digits.data() + at, digits.size() - at};
}

}  // namespace

bool looks_like_formula(std::string_view text) {
  text = trimmed(text);
  while (take_prefix(text, "'")) {
  }
  return !text.empty() && std::string_view("=+-@").find(text.front()) != std::string_view::npos;
}

CsvWriter::CsvWriter(const std::vector<std::string_view>& header) {
  for (const std::string_view name : header) text(name);
  end_row();
}

CsvWriter& CsvWriter::text(std::string_view value) {
  const bool guard = looks_like_formula(value);
  // Semicolons and tabs are quoted too: some spreadsheets split at them, and could find a formula behind one.
  const bool quote = std::ranges::any_of(
      value, [](char c) { return c == ',' || c == ';' || c == '\t' || c == '"' || c == '\r' || c == '\n'; });
  if (!guard && !quote) return verbatim(value);
  verbatim(quote ? "\"" : "");
  if (guard) bytes_ += '\'';
  for (const char c : value) bytes_.append(c == '"' ? 2 : 1, c);
  if (quote) bytes_ += '"';
  return *this;
}

CsvWriter& CsvWriter::verbatim(std::string_view value) {
  if (row_started_) bytes_ += ',';
  row_started_ = true;
  bytes_ += value;
  return *this;
}

CsvWriter& CsvWriter::number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return blank();
  return verbatim(*value == 0 ? "0" : fmt::format("{}", *value));
}

CsvWriter& CsvWriter::number(std::optional<double> value, int decimals) {
  if (!value || !std::isfinite(*value)) return blank();
  if (decimals < std::ssize(kPowersOfTen)) {
    // The product's own rounding could tip only a figure that is all but halfway.
    const double steps = *value * kPowersOfTen[static_cast<std::size_t>(decimals)];
    const double nearest = std::nearbyint(steps);
    if (Digits text; std::abs(steps) < 1e12 && std::abs(steps - nearest) < 0.499) {
      return verbatim(steps_text(static_cast<std::int64_t>(nearest), decimals, text));
    }
  }
  std::string digits = fmt::format("{:.{}f}", *value, decimals);
  if (decimals > 0) {
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') digits.pop_back();
  }
  return verbatim(digits == "-0" ? "0" : digits);
}

CsvWriter& CsvWriter::end_row() {
  bytes_ += '\n';
  row_started_ = false;
  return *this;
}

}  // namespace skyloom::core::io
