#include "io/ssim/ssim_draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

constexpr Minutes kShortestTurn = 20;
constexpr Minutes kLongestTurn = 45;
constexpr Minutes kTurnStep = 5;

/// Those in the air or turning at midnight, and those that must wait at each airport for its departures.
int aircraft_needed(const CaseData& data, FleetId fleet, Minutes turn) {
  int needed = 0;
  std::vector<std::tuple<AirportId, Minutes, int>> events;  // A ready aircraft, -1, sorts before a departure.
  for (const Flight& flight : data.flights) {
    if (flight.today != fleet) continue;
    const Minutes lands = flight.lands();
    const Minutes ready = lands + (flight.next ? data.flights[flight.next].departure.since(lands, data.period) : turn);
    needed += ready / data.period;
    events.emplace_back(flight.origin, flight.departure.minutes(), 1);
    events.emplace_back(flight.destination, wrap(ready, data.period), -1);
  }
  std::ranges::sort(events);
  AirportId here;
  int waiting = 0;
  for (const auto& [airport, time, taken] : events) {
    if (std::exchange(here, airport) != airport) waiting = 0;
    if (waiting < taken) ++needed;
    waiting = std::max(waiting - taken, 0);
  }
  return needed;
}

}  // namespace

void draft_fleets(CaseData& data, Diagnostics& warnings) {
  std::vector<std::string> seatless;
  for (const FleetId id : data.fleets.ids()) {
    Fleet& fleet = data.fleets[id];
    fleet.cost_per_hour = 0;
    fleet.aircraft = aircraft_needed(data, id, kShortestTurn);
    fleet.turn = kLongestTurn;
    while (aircraft_needed(data, id, fleet.turn) > fleet.aircraft) fleet.turn -= kTurnStep;
    if (fleet.seats == 0) seatless.push_back(fleet.name);
  }
  warnings.push_back({Severity::warning, "fleets.csv", 0, "", "draft fleets",
                      "this is a draft: SSIM has no costs, so they are 0, and the aircraft and turn times are only "
                      "what the timetable needs; put in your own" +
                          (seatless.empty() ? "" : ", and the seats of " + some_of(seatless))});
}

void warn_of_imbalance(const CaseData& data, Diagnostics& warnings) {
  std::map<AirportId, int> by_airport;
  std::map<std::pair<FleetId, AirportId>, int> by_fleet;
  for (const Flight& flight : data.flights) {
    for (const auto& [airport, step] : {std::pair{flight.origin, -1}, std::pair{flight.destination, 1}}) {
      by_airport[airport] += step;
      by_fleet[{flight.today, airport}] += step;
    }
  }
  std::vector<std::string> airports;
  for (const auto& [airport, surplus] : by_airport) {
    if (surplus != 0) airports.push_back(fmt::format("{} {:+}", data.airports[airport].name, surplus));
  }
  std::vector<std::string> fleets;
  for (const auto& [place, surplus] : by_fleet) {
    if (surplus == 0) continue;
    fleets.push_back(
        fmt::format("{} at {} {:+}", data.fleets[place.first].name, data.airports[place.second].name, surplus));
  }
  if (fleets.empty()) return;
  const std::string message =
      airports.empty()
          ? fmt::format(
                "this day does not balance by fleet (arrivals less departures: {}), so today's assignment "
                "cannot repeat daily, though another may",
                some_of(fleets))
          : fmt::format(
                "this day does not balance (arrivals less departures: {}), so it cannot repeat daily; choose "
                "another date, add the missing flights, or make some optional",
                some_of(airports));
  warnings.push_back({Severity::warning, "flights.csv", 0, "", "day does not balance", message});
}

}  // namespace skyloom::core::io::ssim
