#include "proposal/round_trip.hpp"

#include <fmt/core.h>

#include <set>
#include <string>

#include "domain/diagnostics.hpp"
#include "proposal/routes.hpp"

namespace skyloom::core::proposal {
namespace {

/// Flight numbers that the case does not use, in its numbers or its names, so that proposals can go out as SSIM.
class FreeNumbers {
 public:
  explicit FreeNumbers(const CaseData& data) {
    constexpr std::string_view kDigits = "0123456789";
    for (const Flight& flight : data.flights) {
      const std::string text = flight.number + ' ' + flight.name;
      for (std::size_t at = text.find_first_of(kDigits); at != std::string::npos;) {
        const std::size_t end = text.find_first_not_of(kDigits, at);
        used_.insert(text.substr(at, end - at));
        at = text.find_first_of(kDigits, end);
      }
    }
  }

  /// Empty when there are no more.
  std::string take() {
    constexpr int kLast = 9999;
    while (next_ <= kLast && used_.contains(std::to_string(next_))) ++next_;
    return next_ <= kLast ? std::to_string(next_++) : "";
  }

 private:
  std::set<std::string> used_;
  int next_ = 7001;
};

}  // namespace

TripFlights add_trip_flights(CaseData& data, std::span<const Trip> trips) {
  std::set<std::string> taken;
  for (const Flight& flight : data.flights) taken.insert({std::string(undated_name(flight)), flight.proposal});
  TripFlights flights;
  FreeNumbers numbers(data);
  int number = 0;
  for (const Trip& trip : trips) {
    std::string name;
    do {
      name = fmt::format("NEW{}", ++number);
    } while (taken.contains(name) || taken.contains(name + 'A') || taken.contains(name + 'B'));
    flights.emplace_back();
    for (const std::size_t leg : {0U, 1U}) {
      const std::string flight_number = numbers.take();
      for (const int day : trip.days) {
        Flight flight = legs_of(data, trip, day)[leg];
        flight.proposal = name;
        flight.number = flight_number;
        const int local_day = flight.departure.local_day(data.airports[flight.origin].utc_offset, data.period) + 1;
        flights.back()[day][leg] = data.flights.add(dated(flight, name + "AB"[leg], data.weekly() ? local_day : 0));
      }
    }
  }
  return flights;
}

std::vector<FlightId> add_round_trip(const Case& airline, const RoundTrip& trip, CaseData& timetable) {
  const Airport& base = timetable.airports[trip.origin];
  const Airport& away = timetable.airports[trip.destination];
  if (trip.origin == trip.destination) {
    throw InputError(fmt::format("a round trip from {} needs another airport as its destination", base.name));
  }
  const std::optional<Route> route = route_between(airline, trip.origin, trip.destination);
  if (!route) {
    throw InputError(fmt::format("there is no block time between {} and {}: no flight joins them, and {}", base.name,
                                 away.name,
                                 base.position && away.position ? "they are too near for one to be estimated"
                                                                : "airports.csv does not give both their positions"));
  }
  const Days days = timetable.weekly() ? trip.days : Days::only(1);
  if (days.empty()) throw InputError("a round trip needs at least one day");
  const Minutes leaves = trip.departure.minutes() - base.utc_offset;
  const Minutes lands = leaves + route->block_out;
  const Minutes returns = lands + trip.return_departure.since(TimeOfDay(lands + away.utc_offset));
  const TripFlights legs = add_trip_flights(timetable, std::array{Trip{&*route, leaves, returns, days}});
  std::vector<FlightId> added;
  for (const int day : days) added.insert(added.end(), legs.front()[day].begin(), legs.front()[day].end());
  return added;
}

}  // namespace skyloom::core::proposal
