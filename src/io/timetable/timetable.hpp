#pragma once

#include <string>
#include <string_view>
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
};

struct TimetableImport {
  CaseData data;                                   ///< It has no demand yet, and may not balance.
  std::string text;                                ///< What became of each column and row, without a final line end.
  IdVector<FlightId, std::string> configurations;  ///< See `Draft`.
};

/// From the bytes of a text table or of a workbook. Faults throw `InputError`; warnings are appended.
TimetableImport import_table(const std::string& name, std::string_view bytes, const TimetableOptions& options,
                             Diagnostics& warnings);

}  // namespace skyloom::core::io
