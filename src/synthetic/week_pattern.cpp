#include "synthetic/week_pattern.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace skyloom::core::synthetic {
namespace {

constexpr int kSaturday = 6;
constexpr int kSunday = 7;
constexpr DayFactors kDayFactors{{1.08, 0.92, 0.95, 1.05, 1.15, 0.78, 1.07}};

struct TripPattern {
  Days days = Days::every();
  FlightStatus status = FlightStatus::mandatory;
  Minutes saturday_delay = 0;
};

Days twice_a_week(int first) { return Days::only(first) | Days::only(first + 3); }

/// The smallest eighth of the spokes, each with the first of its two days.
std::map<AirportId, int> thin_spokes(const HubNetwork& network, PortableDice& dice) {
  std::set<std::pair<double, AirportId>> spokes;
  for (const auto& trip : network.trips) {
    const AirportId city = network.data.flights[trip.front()].destination;
    if (city.index() >= network.hubs) spokes.insert({network.population[city], city});
  }
  std::map<AirportId, int> thin;
  for (const auto& [population, city] : spokes) {
    if (thin.size() < (spokes.size() + 5) / 8) thin[city] = dice.between(1, 3);
  }
  return thin;
}

std::vector<TripPattern> trip_patterns(const HubNetwork& network, PortableDice& dice) {
  const std::map<AirportId, int> thin = thin_spokes(network, dice);
  std::set<std::pair<AirportId, AirportId>> routes;
  std::vector<TripPattern> patterns;
  for (const auto& trip : network.trips) {
    const Flight& out = network.data.flights[trip.front()];
    const bool first_of_route = routes.insert({out.origin, out.destination}).second;
    const int hour = out.departure.local(network.data.airports[out.origin].utc_offset).minutes() / 60;
    TripPattern& pattern = patterns.emplace_back(TripPattern{.status = out.status});
    if (const auto city = thin.find(out.destination); city != thin.end()) {
      pattern.days = twice_a_week(city->second + (first_of_route ? 0 : 1));
      if (!first_of_route) pattern.status = FlightStatus::candidate;
    } else if (!first_of_route && hour >= 16) {
      pattern.days = pattern.days.without(Days::only(kSaturday));
    } else if (!first_of_route && hour < 10) {
      pattern.days = pattern.days.without(Days::only(kSunday));
    } else if (trip.size() == 2 && hour < 14 && dice.between(0, 1) == 0) {
      pattern.saturday_delay = 2 * 60;  // The next bank. No leg of a round trip leaves so late as to change its day.
    }
  }
  return patterns;
}

/// Adds a daily trip's flights, for the day on which it leaves its hub, to `data` and to `group`.
void add_dated_trip(CaseData& data, const std::vector<Flight>& legs, const TripPattern& pattern, int day,
                    std::vector<FlightId>& group) {
  const Minutes offset = data.airports[legs.front().origin].utc_offset;
  const Minutes delay = day == kSaturday ? pattern.saturday_delay : 0;
  Minutes time = (day - 1) * kDay + legs.front().departure.local(offset).minutes() - offset;
  for (Flight flight : legs) {
    time += flight.departure.since(time, kDay);
    flight.departure = PeriodTime(time + delay, kWeek);
    flight.status = pattern.status;
    const int local_day = flight.departure.local_day(data.airports[flight.origin].utc_offset, kWeek) + 1;
    group.push_back(data.flights.add(dated(flight, flight.name, local_day)));
    time += flight.block;
  }
}

}  // namespace

void spread_over_week(HubNetwork& network, PortableDice& dice) {
  const std::vector<TripPattern> patterns = trip_patterns(network, dice);
  CaseData& data = network.data;
  data.period = kWeek;
  data.settings.day_factors = kDayFactors;
  const auto flights = std::exchange(data.flights, {});
  const auto trips = std::exchange(network.trips, {});
  for (std::size_t n = 0; n < trips.size(); ++n) {
    std::vector<Flight> legs;
    legs.reserve(trips[n].size());
    for (const FlightId id : trips[n]) legs.push_back(flights[id]);
    std::vector<FlightId> usual;
    std::vector<FlightId> saturday;
    for (const int day : patterns[n].days)
      add_dated_trip(data, legs, patterns[n], day, day == kSaturday ? saturday : usual);
    network.trips.push_back(std::move(usual));
    if (!saturday.empty()) network.trips.push_back(std::move(saturday));
  }
  for (const Market& market : std::exchange(data.markets, {})) {
    for (const int day : Days::every()) data.markets.add(dated(market, market.name, day));
  }
}

}  // namespace skyloom::core::synthetic
