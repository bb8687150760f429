#include "report/working_day.hpp"

#include <algorithm>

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
  std::vector<Rotation> days = rotations;
  for (Rotation& day : days) {
    const Rotation& next = rotations[static_cast<std::size_t>(day.tomorrow)];
    std::erase_if(day.flights, leaves_early);
    std::ranges::copy_if(next.flights, std::back_inserter(day.flights), leaves_early);
    day.starts_at = day.flights.empty() ? next.starts_at : airline.flights()[day.flights.front()].origin;
  }
  return days;
}

}  // namespace skyloom::core::report
