#pragma once

#include <string>

namespace skyloom::core {

using Minutes = int;

inline constexpr Minutes kDay = 1440;

/// `time` brought into [0, period).
constexpr Minutes wrap(Minutes time, Minutes period = kDay) { return ((time % period) + period) % period; }

/// `HH:MM` of a time of day, which is wrapped first.
std::string clock_text(Minutes time);

/// Includes `from`, excludes `to`, and may wrap midnight. Equal ends mean the whole day.
struct Window {
  Minutes from = 0;
  Minutes to = 0;

  constexpr Minutes length() const { return wrap(to - from - 1) + 1; }
  constexpr bool contains(Minutes time) const { return wrap(time - from) < length(); }
};

}  // namespace skyloom::core
