#include "io/tables/csv_writer.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/tables/text.hpp"

namespace skyloom::core::io {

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
  const bool quote = value.find_first_of(",;\t\"\r\n") != std::string_view::npos;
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
