#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace skyloom::core::io {

/// What a cell's format makes of its number.
struct NumberFormat {
  enum class Kind { plain, time, date, padded };
  Kind kind = Kind::plain;
  std::size_t digits = 0;  ///< For `padded`: 3 shows 7 as 007.
  bool struck = false;     ///< Its font has a line through it.
};

/// `code` is empty for a format that is built in.
NumberFormat number_format(int id, std::string_view code);

/// The text for the stored number `value`.
std::string shown_number(std::string_view value, const NumberFormat& format, bool from_1904);

/// The text for a cell that stores its date or time in ISO 8601.
std::string shown_iso_moment(std::string_view value);

/// Undoes the `_x000D_` escapes of a workbook's strings.
std::string unescaped_string(std::string_view text);

}  // namespace skyloom::core::io
