#include "domain/timeline.hpp"

#include <algorithm>
#include <tuple>

namespace skyloom::core {
namespace {

GroundEvent leaving_event(const Case& airline, FlightId flight) {
  return {airline.flights()[flight].departure, -1, flight};
}

GroundEvent ready_event(const Case& airline, FlightId flight, FleetId fleet) {
  return {PeriodTime(airline.ready(flight, fleet), airline.period()), +1, flight};
}

void sort_events(std::vector<GroundEvent>& events) {
  std::ranges::sort(events, {}, [](const GroundEvent& e) { return std::tuple(e.time, e.leaves(), e.flight); });
}

}  // namespace

int Timeline::surplus() const {
  int sum = 0;
  for (const GroundEvent& event : events) sum += event.step;
  return sum;
}

int Timeline::waiting_at_start() const {
  int level = 0;
  int lowest = 0;
  for (const GroundEvent& event : events) {
    level += event.step;
    lowest = std::min(lowest, level);
  }
  return -lowest;
}

std::vector<Timeline> timelines_of(const Case& airline, const PairFilter& flown) {
  std::vector<Timeline> timelines;
  IdVector<AirportId, std::vector<GroundEvent>> events(airline.airports().size());
  for (const FleetId fleet : airline.fleets().ids()) {
    for (const FlightId flight : airline.flights().ids()) {
      if (!flown(flight, fleet)) continue;
      events[airline.flights()[flight].origin].push_back(leaving_event(airline, flight));
      events[airline.flights()[flight].destination].push_back(ready_event(airline, flight, fleet));
    }
    for (const AirportId airport : events.ids()) {
      if (events[airport].empty()) continue;
      sort_events(events[airport]);
      timelines.push_back({airport, fleet, events[airport]});
      events[airport].clear();
    }
  }
  return timelines;
}

std::vector<Timeline> timelines_of(const Case& airline, const Plan& plan) {
  return timelines_of(airline, [&](FlightId flight, FleetId fleet) { return plan[flight] == fleet; });
}

Timeline timeline_of(const Case& airline, AirportId airport, FleetId fleet, const Plan& plan,
                     const std::vector<FlightId>& flights) {
  Timeline timeline{airport, fleet, {}};
  for (const FlightId flight : flights) {
    if (plan[flight] != fleet) continue;
    const Flight& row = airline.flights()[flight];
    if (row.origin == airport) timeline.events.push_back(leaving_event(airline, flight));
    if (row.destination == airport) timeline.events.push_back(ready_event(airline, flight, fleet));
  }
  sort_events(timeline.events);
  return timeline;
}

IdVector<FleetId, int> aircraft_needed(const Case& airline, const Plan& plan, const std::vector<Timeline>& timelines) {
  IdVector<FleetId, int> aircraft(airline.fleets().size());
  for (const FlightId flight : plan.ids()) {
    if (plan[flight]) aircraft[plan[flight]] += count_crossings(airline, flight, plan[flight]);
  }
  for (const Timeline& timeline : timelines) aircraft[timeline.fleet] += timeline.waiting_at_start();
  return aircraft;
}

void BusyAircraft::add(PeriodTime departure, Minutes ready) {
  for (Minutes minute = departure.minutes(); minute < ready; ++minute) ++busy_[minute % busy_.size()];
}

PeriodTime BusyAircraft::peak_time() const {
  return {static_cast<Minutes>(std::ranges::max_element(busy_) - busy_.begin()), static_cast<Minutes>(busy_.size())};
}

}  // namespace skyloom::core
