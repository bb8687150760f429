#include "report/working_day.hpp"

#include <algorithm>
#include <utility>

namespace skyloom::core::report {

WorkingDay working_day(const Case& airline) {
  constexpr Minutes kNight = 3 * 60;
  if (airline.airports().empty()) return {};
  IdVector<AirportId, int> departures(airline.airports().size());
  for (const Flight& flight : airline.flights()) ++departures[flight.origin];
  const AirportId busiest{static_cast<std::size_t>(std::ranges::max_element(departures) - departures.begin())};
  return {busiest, PeriodTime(kNight - airline.airports()[busiest].utc_offset, airline.period())};
}

std::vector<Rotation> rotations_from(PeriodTime start, const Case& airline, const std::vector<Rotation>& rotations) {
  const auto leaves_early = [&](FlightId flight) { return airline.flights()[flight].departure < start; };
  std::vector<char> follows(rotations.size());
  for (const Rotation& day : rotations) {
    if (day.tomorrow >= 0) follows[static_cast<std::size_t>(day.tomorrow)] = 1;
  }
  // An open line's early flights are on the day before, so it may begin a day sooner, or end a day sooner.
  std::vector<Rotation> days;
  std::vector<int> place(rotations.size(), -1);
  for (std::size_t n = 0; n < rotations.size(); ++n) {
    Rotation day = rotations[n];
    if (follows[n] == 0 && !day.flights.empty() && leaves_early(day.flights.front())) {
      days.push_back({day.fleet, {}, day.starts_at, static_cast<int>(n)});
    }
    std::erase_if(day.flights, leaves_early);
    if (day.tomorrow < 0 && day.flights.empty()) continue;
    place[n] = static_cast<int>(days.size());
    days.push_back(std::move(day));
  }
  for (Rotation& day : days) {
    if (day.tomorrow >= 0) {
      const Rotation& next = rotations[static_cast<std::size_t>(day.tomorrow)];
      std::ranges::copy_if(next.flights, std::back_inserter(day.flights), leaves_early);
      day.starts_at = next.starts_at;
      day.tomorrow = place[static_cast<std::size_t>(day.tomorrow)];
    }
    if (!day.flights.empty()) day.starts_at = airline.flights()[day.flights.front()].origin;
  }
  return days;
}

std::vector<std::vector<Check>> checks_by_rotation(PeriodTime start, const Case& airline,
                                                   const std::vector<Rotation>& days,
                                                   const std::vector<Check>& checks) {
  IdVector<FlightId, std::size_t> day_of(airline.flights().size());
  for (std::size_t day = 0; day < days.size(); ++day) {
    for (const FlightId flight : days[day].flights) day_of[flight] = day;
  }
  std::vector<std::vector<Check>> found(days.size());
  for (const Check& check : checks) {
    const PeriodTime departure = airline.flights()[check.after].departure;
    Minutes begins = departure.minutes() - departure.since(start.minutes(), airline.period());
    for (std::size_t day = day_of[check.after]; begins < check.closes; begins += airline.period()) {
      if (check.opens < begins + airline.period())
        found[day].push_back({check.after, check.opens - begins, check.closes - begins});
      day = static_cast<std::size_t>(days[day].tomorrow);
    }
  }
  return found;
}

}  // namespace skyloom::core::report
