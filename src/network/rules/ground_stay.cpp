#include "network/rules/ground_stay.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {

PeriodTime stay_start(const Case& airline, const Rule& rule, AirportId airport, int day) {
  const Minutes local = (day - 1) * kDay + rule.window.value_or(Window{}).from.minutes();
  return {local - airline.airports()[airport].utc_offset, airline.period()};
}

GroundStay::GroundStay(const Case& airline, const Rule& rule, const Timeline& timeline, int day)
    : airline_(airline),
      timeline_(timeline),
      first_(stay_start(airline, rule, timeline.airport, day).minutes()),
      last_(first_ + rule.window.value_or(Window{}).length() - 1) {}

std::vector<Minutes> GroundStay::low_points() const {
  std::vector<Minutes> points;
  Minutes latest_fall = first_;
  bool falling = true;
  for (const Minutes shift : {0, airline_.period()}) {
    for (const GroundEvent& event : timeline_.events) {
      const Minutes minute = event.time.minutes() + shift;
      if (minute <= first_ || minute > last_) continue;
      if (event.leaves()) latest_fall = minute;
      if (std::exchange(falling, event.leaves()) && !event.leaves()) points.push_back(latest_fall);
    }
  }
  if (falling) points.push_back(latest_fall);
  return points;
}

int GroundStay::held(FlightId arrival, Minutes minute) const {
  const Flight& flight = airline_.flights()[arrival];
  const Minutes until = flight.next ? last_ : minute;
  const int latest_landed = whole_periods(first_ - flight.lands(), airline_.period());
  const int latest_ready = whole_periods(until - airline_.ready(arrival, timeline_.fleet), airline_.period());
  return std::max(0, latest_landed - latest_ready);
}

int GroundStay::aircraft() const {
  int least = std::numeric_limits<int>::max();
  for (const Minutes minute : low_points()) {
    int present = 0;
    for (const GroundEvent& event : timeline_.events) {
      if (event.time <= PeriodTime(minute, airline_.period())) present += event.step;
      if (!event.leaves()) present += held(event.flight, minute);
    }
    least = std::min(least, present);
  }
  return timeline_.waiting_at_start() + least;
}

int aircraft_staying(const Case& airline, const Rule& rule, const Timeline& timeline) {
  int staying = 0;
  for (const int day : days_of(airline, rule)) staying += GroundStay(airline, rule, timeline, day).aircraft();
  return staying;
}

bool watches(const Rule& rule, const Timeline& timeline) {
  return rule.count == RuleCount::on_ground && passes_filter(rule.airports, timeline.airport) &&
         passes_filter(rule.fleets, timeline.fleet);
}

}  // namespace skyloom::core::network
