#pragma once

#include <map>
#include <string>
#include <string_view>

#include "io/tables/table.hpp"

namespace skyloom::core::io {

struct Designator {
  std::string carrier;
  std::string number;  ///< Without leading zeros, and with its suffix.
};

/// Digits, and perhaps a suffix.
bool is_plain_number(std::string_view text);

/// Tells each row's carrier and number, from a column of carriers or from cells such as `TU 0700` and `9E2938`.
class Designators {
 public:
  /// `airline` is the code that the user gave, in capitals.
  Designators(const Table& table, std::string_view airline);
  /// The carrier is empty if the row names none.
  Designator of(const TableRow& row) const;
  /// Empty unless the row names one.
  std::string operator_of(const TableRow& row) const;
  /// The `XX` of `EXAMPLE AIR`, if that is the carrier of flights such as `XX1`. Else the name itself.
  std::string code_of(const std::string& name) const;

 private:
  std::map<std::string, std::string> codes_;
  bool prefixed_ = false;  ///< Whether flights start with their carriers, so that `F23` is flight 3 of F2.
};

/// Numbers the flights of a table that has no column for them, with a warning. A route and a time keep one number.
void number_flights(Table& table);

}  // namespace skyloom::core::io
