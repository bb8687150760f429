#pragma once

#include <functional>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core {

using PairFilter = std::function<bool(FlightId, FleetId)>;

/// An aircraft becomes ready after a flight, or leaves on one.
struct GroundEvent {
  PeriodTime time;
  int step = 0;  ///< +1 for ready, -1 for leaving.
  FlightId flight;

  bool leaves() const { return step < 0; }
};

/// One fleet's period at one airport.
struct Timeline {
  AirportId airport;
  FleetId fleet;
  std::vector<GroundEvent> events;  ///< By time. Within a minute, aircraft are ready before any leaves.

  /// Arrivals less departures.
  int surplus() const;
  /// The fewest ready aircraft that must wait here as the period starts.
  int waiting_at_start() const;
};

/// The timelines that have an event, for the pairs that pass `flown`, by fleet and then airport.
std::vector<Timeline> timelines_of(const Case& airline, const PairFilter& flown);
std::vector<Timeline> timelines_of(const Case& airline, const Plan& plan);

/// One timeline of a plan. `flights` must hold every flight that belongs on it, once, and may hold others.
Timeline timeline_of(const Case& airline, AirportId airport, FleetId fleet, const Plan& plan,
                     const std::vector<FlightId>& flights);

/// How often a flight and its turn span the count time, which is the start of the period.
inline int count_crossings(const Case& airline, FlightId flight, FleetId fleet) {
  return airline.ready(flight, fleet) / airline.period();
}

/// The fewest aircraft of each fleet that fly a plan, whose timelines are given: those in the air or turning at the
/// count time, and those that must be waiting then.
IdVector<FleetId, int> aircraft_needed(const Case& airline, const Plan& plan, const std::vector<Timeline>& timelines);

/// The aircraft that some flights keep in the air or turning, minute by minute.
class BusyAircraft {
 public:
  explicit BusyAircraft(Minutes period) : busy_(static_cast<std::size_t>(period)) {}

  void add(PeriodTime departure, Minutes ready);
  PeriodTime peak_time() const;
  int peak() const { return busy_[peak_time().minutes()]; }

 private:
  std::vector<int> busy_;
};

}  // namespace skyloom::core
