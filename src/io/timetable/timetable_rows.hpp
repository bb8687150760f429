#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/timetable/aircraft_of_legs.hpp"
#include "io/timetable/row_dates.hpp"

// What each row of a timetable is, before its times are read.
namespace skyloom::core::io {

/// What becomes of a row. The order is that of the account.
enum class RowFate {
  flight,
  competitor,
  other_dates,
  not_passenger,
  surface,
  codeshare,
  with_stops,
  same_airport,
  repeated,
  unlisted_airport,
  faulty,
};

struct TimetableRow {
  TableRow cells;
  TableLeg leg;             ///< Without its times.
  std::vector<Date> dates;  ///< As the table dates its departures, which may be in UTC.
  Diagnostics faults;       ///< They stop the import only in a row of the airline's own.
  std::optional<RowFate> fate;
};

/// Every row, with a fate unless it is a passenger leg within `near` or its dates are at fault. A row that names no
/// carrier is `airline`'s, or that of the only one named.
std::vector<TimetableRow> timetable_rows(const Table& table, RowDates& dates, DateRange near, std::string_view airline);

/// What became of each column and row, in a few lines for the user, without a final line end.
std::string timetable_account(const Table& table, const std::vector<TimetableRow>& rows);

}  // namespace skyloom::core::io
