#include "io/timetable/column_advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/case/unread.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/row_status.hpp"

namespace skyloom::core::io {
namespace {

/// The columns that can read what an unread one looks like. None can read a cost.
std::string_view columns_that_read(std::string_view looks) {
  static const std::map<std::string_view, std::string_view> kColumns{
      {"days", "days=HEADER, or arrival_day= for a day offset"},
      {"dates", "date=HEADER, or effective= and discontinue= for a period's first and last dates"},
      {"a carrier", "carrier=HEADER, operated_by= or codeshare="},
      {"a time zone", "departure_offset=HEADER and arrival_offset= for offsets, or departure_utc= for times in UTC"},
      {"a cabin", "seats_business=HEADER or passengers_business=, and likewise for first, premium and economy"},
      {"a reason not to fly", "skip_if=HEADER or only_if= for a yes or a no, or status= for words"}};
  const auto found = kColumns.find(looks);
  return found == kColumns.end() ? std::string_view() : found->second;
}

}  // namespace

void warn_of_unread_columns(const Table& table, const std::vector<TimetableRow>& rows) {
  for (const UnreadColumn& column : table.unread_columns()) {
    const std::string shown = column.heading.empty() ? column.letters : std::string(column.heading);
    const auto warn = [&](int row, std::string message) {
      table.report({Severity::warning, "", row, shown, "unread column", std::move(message)});
    };
    const auto cancelled = std::ranges::find_if(
        rows, [&](const TimetableRow& row) { return !row.fate && says_cancelled(row.cells.unread(column)); });
    if (cancelled != rows.end()) {
      warn(
          cancelled->cells.row_number(),
          fmt::format("the column is not read, so the row is flown though it says {}; to skip such rows, give --column "
                      "status=HEADER",
                      in_quotes(cancelled->cells.unread(column))));
    } else if (const char* looks = unread_suspicion("flights", column)) {
      const std::string_view readers = columns_that_read(looks);
      warn(0,
           fmt::format(
               "the column is not read, though it looks like {}; {}{}; --column ignore=HEADER leaves it unread", looks,
               readers.empty() ? "a case has its costs in fleets.csv or costs.csv" : "to read it, give --column ",
               readers));
    }
  }
}

void add_column_advice(const Table& table, Diagnostics& faults) {
  static const std::set<std::string_view> kOfHeaders{"missing column", "unknown column", "two headers for one column"};
  static const std::set<std::string_view> kOfCells{"not a time",          "not a date",          "not a number",
                                                   "not a whole number",  "number out of range", "not a UTC offset",
                                                   "not days of the week"};
  for (Diagnostic& fault : faults) {
    if (fault.file != table.name() || fault.message.find("--column") != std::string::npos) continue;
    if (fault.cause == "no header row") {
      fault.message += "; add a header, or name each column, as in --column origin=HEADER";
    } else if (kOfHeaders.contains(fault.cause)) {
      fault.message += fmt::format("; to choose its header, give --column {}=HEADER", fault.column);
    } else if (kOfCells.contains(fault.cause) && fault.severity == Severity::error) {
      const std::string_view heading = table.heading(fault.column);
      if (heading.empty()) continue;
      const bool needed = std::ranges::find(table.columns(), fault.column, &ColumnSpec::name)->need != Need::optional;
      fault.message += fmt::format("; correct the cell, or if {} holds something else, give --column {}={}",
                                   in_quotes(heading), fault.column, needed ? "HEADER" : "");
    }
  }
}

}  // namespace skyloom::core::io
