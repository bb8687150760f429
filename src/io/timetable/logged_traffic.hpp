#pragma once

#include <string>
#include <vector>

#include "domain/case_data.hpp"
#include "io/timetable/aircraft_of_legs.hpp"
#include "io/timetable/row_loads.hpp"

// From the sales in a log to a draft's `traffic.csv`.
namespace skyloom::core::io {

/// One of the airline's departures that has sales, on any date of the table.
struct LoggedLeg {
  TableLeg leg;
  const RowLoads* loads = nullptr;
  bool dated = true;  ///< Otherwise it is of a pattern, whose sales are a departure's mean.
};

struct LoggedTraffic {
  std::string csv;   ///< Empty if there are no sales.
  std::string text;  ///< A sentence that says what it holds.
};

/// Names each departure as `draft` does. One that the log repeats counts once, with a warning if its sales differ.
LoggedTraffic logged_traffic(const Table& table, std::vector<LoggedLeg> log, const CaseData& draft);

/// Gives a type that has no seats the most passengers that it carried. Returns those types.
std::vector<std::string> guess_seats(const std::vector<LoggedLeg>& log, const std::string& airline,
                                     std::vector<TableLeg>& legs);

}  // namespace skyloom::core::io
