#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/timetable/aircraft_of_legs.hpp"
#include "io/timetable/designators.hpp"
#include "io/timetable/row_dates.hpp"
#include "io/timetable/row_loads.hpp"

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
  rival_charter,
  cancelled,
  further_cabin,
};

struct TimetableRow {
  TableRow cells;
  TableLeg leg;             ///< Without its times.
  std::vector<Date> dates;  ///< As the table dates its departures, which may be in UTC.
  Diagnostics faults;       ///< They stop the import only in a row of the airline's own.
  std::optional<RowFate> fate;
  RowLoads loads;
  std::optional<Date> logged;  ///< In a table with sales, the one date of a passenger leg, however far away.
};

/// Every row, with a fate unless it is a passenger leg within `near` or its dates are at fault. A row that names no
/// carrier is `airline`'s, or that of the only one named. The rows of one departure's cabins are added to the first.
std::vector<TimetableRow> timetable_rows(const Table& table, RowDates& dates, DateRange near,
                                         const Designators& designators, const std::string& airline);

/// What became of each column and row, in a few lines for the user, without a final line end.
std::string timetable_account(const Table& table, const std::vector<TimetableRow>& rows);

}  // namespace skyloom::core::io
