#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"
#include "io/draft/dated_leg.hpp"

namespace skyloom::core::io {

/// The table of `--airports`. Its name is empty if there is none.
struct AirportsFile {
  std::string name;
  std::string bytes;
};

/// An airport, and its clock around the dates of an import.
class Station {
 public:
  /// `airport` has the offset that holds on the first of `dates`.
  Station(Airport airport, DateRange dates);

  const Airport& airport() const { return airport_; }
  Minutes offset_at(UtcTime time) const;
  /// When its clock shows `clock`.
  Minutes offset_when(UtcTime clock) const {
    return offset_at(clock - std::chrono::minutes(offset_at(clock - usual())));
  }

 private:
  std::chrono::minutes usual() const { return std::chrono::minutes(airport_.utc_offset); }

  Airport airport_;
  bool changes_ = false;  ///< Whether its clocks change near those dates.
};

/// The airports that a timetable may name, by their own code or their `iata`.
class Stations {
 public:
  /// Reads those of `used`, which are in capitals, as in a case's `airports.csv`. Throws `InputError` for their faults.
  Stations(const AirportsFile& file, const std::set<std::string_view>& used, DateRange dates, Diagnostics& warnings);

  /// Null unless the table gives the airport a time zone or an offset.
  const Station* clock(const std::string& code) const;
  bool has_clocks() const { return has_clocks_; }
  /// Each under the timetable's own code.
  const std::vector<Airport>& airports() const { return airports_; }

 private:
  std::vector<Airport> airports_;
  std::map<std::string, Station> clocks_;
  bool has_clocks_ = false;
};

}  // namespace skyloom::core::io
