#include "api/retime_filter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/convert.hpp"
#include "io/tables/cell_values.hpp"

namespace skyloom {
namespace {

core::Window hours_named(std::string_view text) {
  const std::size_t dash = text.find('-');
  const auto from = core::io::parse_time(text.substr(0, dash));
  const auto to = dash != std::string_view::npos ? core::io::parse_time(text.substr(dash + 1)) : std::nullopt;
  if (!from || !to || from->bare || to->bare || from->days || to->days) {
    throw core::InputError(fmt::format("the hours to retime are written as 06:00-09:00, not '{}'", text));
  }
  return {core::TimeOfDay(from->minutes), core::TimeOfDay(to->minutes)};
}

/// In a week, a bare name stands for all its days.
std::vector<core::FlightId> flights_named(const core::Case& airline, const std::vector<std::string>& names) {
  const auto flights = ids_by_name(airline.flights());
  const auto series = ids_by_name(airline.series());
  std::vector<core::FlightId> found;
  for (const std::string& name : names) {
    if (flights.contains(name)) {
      found.push_back(flights.at(name));
    } else if (series.contains(name)) {
      std::ranges::copy(airline.series()[series.at(name)].flights, std::back_inserter(found));
    } else {
      throw core::InputError(fmt::format("the case has no flight '{}' to retime", name));
    }
  }
  return found;
}

std::vector<core::AirportId> airports_named(const core::Case& airline, const std::vector<std::string>& names) {
  const auto airports = ids_by_name(airline.airports());
  std::vector<core::AirportId> found;
  for (const std::string& name : names) {
    if (!airports.contains(name)) throw core::InputError(fmt::format("the case has no airport '{}' to retime", name));
    found.push_back(airports.at(name));
  }
  return found;
}

}  // namespace

std::vector<core::FlightId> flights_to_retime(const core::Case& airline, const ForecastOptions& options) {
  if (options.retime_flights.empty() && options.retime_airports.empty() && options.retime_hours.empty()) return {};
  if (options.retime.empty()) throw core::InputError("a limit on retiming needs the minutes to retime by");
  const std::vector<core::FlightId> flights = flights_named(airline, options.retime_flights);
  const std::vector<core::AirportId> airports = airports_named(airline, options.retime_airports);
  std::vector<core::Window> hours;
  std::ranges::transform(options.retime_hours, std::back_inserter(hours), hours_named);

  std::vector<core::FlightId> matching;
  for (const core::FlightId id : airline.flights().ids()) {
    const core::Flight& flight = airline.flights()[id];
    const auto leaves_in = [&](const core::Window& window) { return window.contains(airline.local_departure(id)); };
    if (core::passes_filter(flights, id) && (hours.empty() || std::ranges::any_of(hours, leaves_in)) &&
        (core::passes_filter(airports, flight.origin) || core::passes_filter(airports, flight.destination))) {
      matching.push_back(id);
    }
  }
  if (matching.empty()) throw core::InputError("no flight matches all the limits on retiming");
  return matching;
}

}  // namespace skyloom
