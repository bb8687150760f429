#pragma once

#include <tuple>
#include <vector>

#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {

/// An aircraft leaves an airport on a string, or is ready again after one.
struct TimelineEvent {
  Minutes time = 0;  ///< Within the period.
  bool leaves = false;
  StringId string;
  int level = 0;  ///< In a `Timeline`, the aircraft that are ready after it. The least of the period is zero.

  /// An aircraft that is ready in some minute can leave in that minute.
  bool operator<(const TimelineEvent& other) const {
    return std::tie(time, leaves, string) < std::tie(other.time, other.leaves, other.string);
  }
  /// That order but for the string, as one number.
  int order() const { return 2 * time + static_cast<int>(leaves); }
};

/// What a string does to the timelines of the fleet that flies it.
struct TimelineArc {
  TimelineArc(const FlightStrings& strings, StringId string, FleetId fleet)
      : origin(strings[string].origin),
        destination(strings[string].destination),
        departure{strings[string].departure, true, string},
        ready{strings.ready(string, fleet) % strings.airline().period(), false, string},
        periods(strings.ready(string, fleet) / strings.airline().period()) {}

  AirportId origin;
  AirportId destination;
  TimelineEvent departure;
  TimelineEvent ready;
  int periods;  ///< How often it spans the count time, which is the start of the period.
};

/// One fleet's events at one airport, round the period.
class Timeline {
 public:
  const std::vector<TimelineEvent>& events() const { return events_; }

  /// The levels are out of date from either of these until `recount`.
  void insert(const TimelineEvent& event);
  void erase(const TimelineEvent& event);
  void recount();

  /// The aircraft on the ground at the count time.
  int standing() const { return standing_; }
  bool balanced() const { return balanced_; }

  /// The index of the first departure at or after a time in the period, or of the first event after it. May be the end.
  int position(Minutes time) const;
  /// The aircraft that are ready before the event at that index.
  int level_before(int position) const {
    return events_.empty() ? 0 : events_[(position == 0 ? count_of(events_) : position) - 1].level;
  }
  /// The fewest aircraft that are ready at any moment from one event up to the other, round the period.
  int least_level(const TimelineEvent& from, const TimelineEvent& to) const;

 private:
  std::vector<TimelineEvent> events_;
  int standing_ = 0;
  bool balanced_ = true;
};

}  // namespace skyloom::core::search
