#pragma once

#include <compare>
#include <string>

namespace skyloom::core {

/// A duration, or a time counted from the start of a period that may run past its end.
using Minutes = int;

inline constexpr Minutes kDay = 1440;
inline constexpr Minutes kWeek = 7 * kDay;

/// `time` brought into [0, period).
constexpr Minutes wrap(Minutes time, Minutes period) { return ((time % period) + period) % period; }

/// The periods that `wrap` takes off: `time / period`, rounded down.
constexpr int whole_periods(Minutes time, Minutes period) { return (time - wrap(time, period)) / period; }

/// What a clock shows, whatever the day.
class TimeOfDay {
 public:
  constexpr TimeOfDay() = default;
  constexpr explicit TimeOfDay(Minutes after_midnight) : minutes_(wrap(after_midnight, kDay)) {}

  constexpr Minutes minutes() const { return minutes_; }
  /// The wait since the clock last showed `earlier`, which is less than a day.
  constexpr Minutes since(TimeOfDay earlier) const { return wrap(minutes_ - earlier.minutes_, kDay); }
  constexpr TimeOfDay operator+(Minutes duration) const { return TimeOfDay(minutes_ + duration); }
  constexpr auto operator<=>(const TimeOfDay&) const = default;

 private:
  Minutes minutes_ = 0;
};

/// A moment of the period in which a schedule repeats. The period is whole days, and starts at 00:00 UTC.
class PeriodTime {
 public:
  constexpr PeriodTime() = default;
  constexpr PeriodTime(Minutes after_start, Minutes period) : minutes_(wrap(after_start, period)) {}

  constexpr Minutes minutes() const { return minutes_; }
  /// The wait from `time` until this moment next comes round, which is less than a period.
  constexpr Minutes since(Minutes time, Minutes period) const { return wrap(minutes_ - time, period); }
  constexpr TimeOfDay local(Minutes utc_offset) const { return TimeOfDay(minutes_ + utc_offset); }
  /// Its day of the period by a local clock, from 0.
  constexpr int local_day(Minutes utc_offset, Minutes period) const {
    return wrap(minutes_ + utc_offset, period) / kDay;
  }
  constexpr auto operator<=>(const PeriodTime&) const = default;

 private:
  Minutes minutes_ = 0;
};

/// `HH:MM`.
std::string clock_text(TimeOfDay time);

/// Includes `from`, excludes `to`, and may wrap midnight. Equal ends mean the whole day.
struct Window {
  TimeOfDay from;
  TimeOfDay to;

  constexpr Minutes length() const { return from == to ? kDay : to.since(from); }
  constexpr bool contains(TimeOfDay time) const { return time.since(from) < length(); }
};

}  // namespace skyloom::core
