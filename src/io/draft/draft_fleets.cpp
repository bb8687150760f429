#include "io/draft/draft_fleets.hpp"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "domain/timeline.hpp"
#include "io/case/drafted_cost.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr Minutes kShortestTurn = 20;
constexpr Minutes kLongestTurn = 45;
constexpr Minutes kTurnStep = 5;

IdVector<FleetId, int> aircraft_for_today(CaseData data) {
  const Case airline(std::move(data));
  const Plan today = airline.today().value_or(airline.empty_plan());
  return aircraft_needed(airline, today, timelines_of(airline, today));
}

/// What today's schedule needs of each fleet if every turn takes `turn`.
IdVector<FleetId, int> aircraft_with_turn(CaseData data, Minutes turn) {
  for (Fleet& fleet : data.fleets) fleet.turn = turn;
  return aircraft_for_today(std::move(data));
}

}  // namespace

void draft_fleets(CaseData& data, Diagnostics& warnings) {
  // Each fleet gets the aircraft that the shortest turn needs, and the longest turn that needs no more.
  const IdVector<FleetId, int> fewest = aircraft_with_turn(data, kShortestTurn);
  for (Minutes turn = kShortestTurn; turn <= kLongestTurn; turn += kTurnStep) {
    const IdVector<FleetId, int> needed = aircraft_with_turn(data, turn);
    for (const FleetId id : data.fleets.ids()) {
      if (needed[id] <= fewest[id]) data.fleets[id].turn = turn;
    }
  }
  std::vector<std::string> seatless;
  for (const FleetId id : data.fleets.ids()) {
    Fleet& fleet = data.fleets[id];
    fleet.cost_per_hour = fleet.seats > 0 ? drafted_cost_per_hour(fleet.seats) : 0;
    fleet.aircraft = fewest[id];
    if (fleet.seats == 0) seatless.push_back(fleet.name);
  }
  data.settings.guesses["fleets"] = "The fleets' aircraft, turn times and ranges are drafted from the timetable.";
  if (seatless.size() < data.fleets.size()) {
    data.settings.guesses["drafted_costs"] = "The fleets' costs are drafted from their seats, in US dollars.";
  }
  warnings.push_back(
      {Severity::warning, "fleets.csv", 0, "", "draft fleets",
       "this is a draft: cost_per_hour is a guess from the seats, in US dollars, and aircraft, turn_minutes and "
       "max_block_minutes are guesses from what it flies; put in your own" +
           (seatless.empty() ? "" : ", and the seats and costs of " + some_of(seatless))});
}

void count_draft_aircraft(CaseData& data) {
  const IdVector<FleetId, int> needed = aircraft_for_today(data);
  for (const FleetId id : data.fleets.ids()) data.fleets[id].aircraft = needed[id];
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
          : fmt::format("this day does not balance (arrivals less departures: {}), so it cannot repeat daily",
                        some_of(airports));
  warnings.push_back({Severity::warning, "flights.csv", 0, "", "day does not balance",
                      message + "; `skyloom balance` closes it with positioning flights, or import the whole --week"});
}

}  // namespace skyloom::core::io
