#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace skyloom::core::io {

/// Builds a UTF-8, comma-separated table: `csv.text(name).number(seats).end_row()`.
class CsvWriter {
 public:
  explicit CsvWriter(const std::vector<std::string_view>& header);

  /// A user's text. What a spreadsheet would run as a formula gets a leading apostrophe, which `Table` takes off.
  CsvWriter& text(std::string_view value);
  /// Text of our own making that must stay as it is, such as `-04:00`.
  CsvWriter& verbatim(std::string_view value);
  /// The shortest digits that read back as the same number. None, or a non-finite number, leaves the cell blank.
  CsvWriter& number(std::optional<double> value);
  /// Rounded to at most `decimals` places.
  CsvWriter& number(std::optional<double> value, int decimals);
  CsvWriter& blank() { return verbatim({}); }
  CsvWriter& end_row();

  const std::string& str() const { return bytes_; }

 private:
  std::string bytes_;
  bool row_started_ = false;
};

/// Whether `text`, after any apostrophes and blanks, starts as a spreadsheet's formula does.
bool looks_like_formula(std::string_view text);

}  // namespace skyloom::core::io
