#pragma once

#include "domain/time.hpp"

namespace skyloom::core::io {

/// A flight's times as a timetable prints them.
struct LocalTimes {
  TimeOfDay departure;
  TimeOfDay arrival;
  int days = 0;  ///< From the local date of departure to that of arrival.
};

constexpr LocalTimes local_times(PeriodTime utc_departure, Minutes block, Minutes origin_offset,
                                 Minutes destination_offset) {
  const TimeOfDay departure = utc_departure.local(origin_offset);
  const Minutes arrival = departure.minutes() + block + destination_offset - origin_offset;
  return {departure, TimeOfDay(arrival), whole_periods(arrival, kDay)};
}

}  // namespace skyloom::core::io
