#pragma once

#include <chrono>
#include <string>

#include "domain/time.hpp"
#include "io/tables/cell_values.hpp"

// A timetable as every importer leaves it, whatever its file was like.
namespace skyloom::core::io {

using UtcTime = std::chrono::sys_time<std::chrono::minutes>;

/// The date on a clock that is `offset` ahead of UTC.
inline Date local_date(UtcTime time, Minutes offset) {
  return std::chrono::floor<std::chrono::days>(time + std::chrono::minutes(offset));
}

/// The dates from `first` to `last`, both included.
struct DateRange {
  Date first;
  Date last;

  bool contains(Date date) const { return first <= date && date <= last; }
  int days() const { return static_cast<int>((last - first).count()) + 1; }
};

/// Monday to Sunday around `date`.
inline DateRange week_around(Date date) {
  const Date monday = date - (std::chrono::weekday(date) - std::chrono::Monday);
  return {monday, monday + std::chrono::days(6)};
}

/// Where a moment falls in a period of a day, or of a week that starts on Monday.
inline PeriodTime period_time(UtcTime time, Minutes period) {
  return {static_cast<Minutes>((time - week_around(local_date(time, 0)).first).count()), period};
}

/// One leg on one date.
struct DatedLeg {
  int row = 0;  ///< Of the file, for messages.
  std::string carrier;
  std::string number;  ///< Without leading zeros, and with its suffix: `101A`.
  std::string origin;
  std::string destination;
  UtcTime departure;
  Minutes block = 0;
  Minutes origin_offset = 0;  ///< From UTC, as it leaves and as it lands.
  Minutes destination_offset = 0;
  std::string type;           ///< Becomes the fleet's name. Only another carrier's leg may lack one.
  int seats = 0;              ///< Zero if the file does not say.
  std::string configuration;  ///< The cabins as the file gives them, such as `C12Y162`.
  /// Its place in a through flight, from 1. The aircraft flies on with the leg that has the same number and the next
  /// place, and leaves where this one lands. Zero ties nothing.
  int sequence = 0;
  int variation = 0;             ///< Tells one number's through flights apart, if the file does.
  bool aircraft_change = false;  ///< Another aircraft flew the leg before, though perhaps of the same type.
  bool charter = false;

  Date date() const { return local_date(departure, origin_offset); }
};

}  // namespace skyloom::core::io
