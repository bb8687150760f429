#pragma once

#include <vector>

#include "domain/timeline.hpp"

namespace skyloom::core::network {

/// When the window of an `on_ground` rule opens at an airport, on one of `days_of` the rule.
PeriodTime stay_start(const Case& airline, const Rule& rule, AirportId airport, int day);

/// The window of an `on_ground` rule on one timeline and day. An aircraft stays through it if it has landed by its
/// first minute and does not leave in it, when each departure takes the ready aircraft that landed last. Their number
/// is the least, over the minutes of the window, of the ready aircraft plus the `held` ones.
class GroundStay {
 public:
  GroundStay(const Case& airline, const Rule& rule, const Timeline& timeline, int day);

  /// The minutes at which that least can fall, in order. They may run past the end of the period.
  std::vector<Minutes> low_points() const;
  /// The aircraft off this flight that landed by the start of the window and are not yet ready at `minute`. One that is
  /// tied to a through flight can stand in for no other, so it counts only if it is held to the end.
  int held(FlightId arrival, Minutes minute) const;
  /// The count, where every flight on the timeline is flown.
  int aircraft() const;

 private:
  const Case& airline_;
  const Timeline& timeline_;
  Minutes first_;
  Minutes last_;
};

/// The count on one timeline, summed over the rule's days.
int aircraft_staying(const Case& airline, const Rule& rule, const Timeline& timeline);

/// True if the rule is an `on_ground` rule whose filters take in this timeline.
bool watches(const Rule& rule, const Timeline& timeline);

}  // namespace skyloom::core::network
