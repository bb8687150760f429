#pragma once

#include <filesystem>
#include <map>
#include <optional>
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
  bool world = false;  ///< The world's list gives the airports that the table does not.

  /// Says that it has no time zone for an airport, and what to do.
  std::string lacks(std::string_view code) const;
};

/// From `FILE`, `world` or `world+FILE`. A file of that very name wins. Throws `InputError`.
AirportsFile read_airports_option(const std::filesystem::path& option);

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
  bool zoned_ = false;
  std::optional<DateRange> steady_;  ///< Around those dates, unless its clocks change near them.
};

/// The airports that a timetable may name, by their id, their `iata` or their `icao`.
class Stations {
 public:
  /// Reads those of `used`, which are in capitals, as in a case's `airports.csv`. Throws `InputError` for their faults.
  Stations(const AirportsFile& file, const std::set<std::string_view>& used, DateRange dates, Diagnostics& warnings);

  /// Null unless the table gives the airport a time zone or an offset.
  const Station* clock(const std::string& code) const;
  /// The shorter code of an airport that the timetable names by two.
  const std::string& usual_code(const std::string& code) const;
  bool has_clocks() const { return has_clocks_; }
  /// Each under the timetable's own code.
  const std::vector<Airport>& airports() const { return airports_; }

 private:
  void read(const std::string& name, std::string_view bytes, const std::set<std::string_view>& used, DateRange dates,
            Diagnostics& warnings);
  void part_namesakes(const std::string& file, Diagnostics& warnings);

  std::map<std::string, std::string> other_codes_;
  std::vector<Airport> airports_;
  std::map<std::string, Station> clocks_;
  bool has_clocks_ = false;
};

}  // namespace skyloom::core::io
