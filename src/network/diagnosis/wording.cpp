#include "network/diagnosis/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace skyloom::core::network {

std::string counted(long number, const std::string& noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

std::string in_a_list(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t n = 0; n < items.size(); ++n) {
    if (n > 0) text += n + 1 == items.size() ? " and " : ", ";
    text += items[n];
  }
  return text;
}

std::string planners_time(const Case& airline, PeriodTime time) {
  const auto day = [&](Minutes utc_offset) {
    const int number = time.local_day(utc_offset, airline.period()) + 1;
    return airline.period() == kDay ? std::string() : fmt::format(" on day {}", number);
  };
  if (std::ranges::all_of(airline.airports(), [](const Airport& airport) { return airport.utc_offset == 0; })) {
    return clock_text(time.local(0)) + day(0);
  }
  IdVector<AirportId, int> departures(airline.airports().size());
  for (const Flight& flight : airline.flights()) ++departures[flight.origin];
  const Airport& busiest =
      airline.airports()[AirportId{static_cast<int>(std::ranges::max_element(departures) - departures.begin())}];
  return fmt::format("{} {} time{}", clock_text(time.local(busiest.utc_offset)), busiest.name, day(busiest.utc_offset));
}

}  // namespace skyloom::core::network
