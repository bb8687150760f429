#pragma once

#include "domain/time.hpp"

namespace skyloom::core::io {

/// A flight's times as a timetable prints them.
struct LocalTimes {
  Minutes departure = 0;
  Minutes arrival = 0;
  int days = 0;  ///< From the local date of departure to that of arrival.
};

constexpr LocalTimes local_times(Minutes utc_departure, Minutes block, Minutes origin_offset,
                                 Minutes destination_offset) {
  const Minutes departure = wrap(utc_departure + origin_offset);
  const Minutes arrival = departure + block + destination_offset - origin_offset;
  return {departure, wrap(arrival), (arrival - wrap(arrival)) / kDay};
}

}  // namespace skyloom::core::io
