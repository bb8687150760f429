#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"
#include "io/draft/dated_leg.hpp"
#include "io/draft/stations.hpp"

// A timetable as a table, of patterns or of dated flights: see docs/reference/timetables.md.
namespace skyloom::core::io {

struct TimetableOptions {
  DateRange dates;
  std::string airline;  ///< May be empty if the table has one carrier, or names none.
  AirportsFile airports;
  bool utc = false;
  std::vector<std::string> columns;  ///< Each as in `origin=DEPSTN`.
  std::string date_order = {};       ///< `dmy`, `mdy`, `ymd`, or empty for the table to show.
};

/// Each heading, and the column that it is read as, if any.
using Headings = std::vector<std::pair<std::string, std::string>>;

struct TimetableImport {
  CaseData data;                                   ///< It has no demand yet, and may not balance.
  std::string text;                                ///< What became of each column and row, without a final line end.
  IdVector<FlightId, std::string> configurations;  ///< See `Draft`.
  std::string traffic;                             ///< The bytes of `traffic.csv`, if the table has sales.
  Headings headings;
};

struct TableOutline {
  Headings headings;
  std::map<std::string, int> carriers;  ///< The rows of each.
  std::optional<DateRange> span;
};

/// As much as can be read, even without the columns that an import needs. Throws `InputError` for what is no table.
TableOutline outline_table(const std::string& name, std::string_view bytes, const TimetableOptions& options);

/// From the bytes of a text table or of a workbook. Faults throw `InputError`; warnings are appended.
TimetableImport import_table(const std::string& name, std::string_view bytes, const TimetableOptions& options,
                             Diagnostics& warnings);

}  // namespace skyloom::core::io
