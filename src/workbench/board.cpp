#include "workbench/board.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "report/working_day.hpp"
#include "workbench/edit_words.hpp"

namespace skyloom::workbench {
namespace {

using core::Evaluation;
using core::FlightId;

/// Whole numbers, so that an edit sends only the flights that it visibly moved.
Json flight_rows(const core::Case& airline, const Evaluation& scored) {
  Json rows = Json::array();
  for (const FlightId id : airline.flights().ids()) {
    const core::Flight& flight = airline.flights()[id];
    const core::FlightTraffic& traffic = scored.flights[id];
    Json::array_t cabins;
    for (const core::PoolId pool : airline.pools_of(id)) {
      if (!airline.has_cabins()) break;
      cabins.emplace_back(std::lround(scored.pools[pool].passengers));
      cabins.emplace_back(std::lround(scored.pools[pool].seats));
    }
    rows.push_back(Json::array_t{std::string(core::undated_name(flight)), flight.day, flight.origin.index(),
                                 flight.destination.index(), flight.departure.minutes(), flight.block,
                                 scored.plan[id].index(), flight.today.index(), flight.shift, flight.lock ? 1 : 0,
                                 flight.kind == core::FlightKind::positioning ? 1 : 0, std::lround(traffic.seats),
                                 std::lround(traffic.passengers), std::lround(traffic.spill),
                                 std::llround(traffic.revenue - traffic.cost), std::move(cabins)});
  }
  return rows;
}

Json line_rows(const core::Case& airline, const Evaluation& scored, core::PeriodTime start) {
  const std::vector<core::Rotation> lines = core::report::rotations_from(start, airline, scored.rotations);
  const auto checks = core::report::checks_by_rotation(start, airline, lines, scored.checks);
  Json rows = Json::array();
  for (std::size_t n = 0; n < lines.size(); ++n) {
    Json::array_t flights;
    for (const FlightId id : lines[n].flights) flights.emplace_back(id.index());
    Json::array_t stays;
    for (const core::Check& check : checks[n]) {
      stays.emplace_back(Json::array_t{airline.flights()[check.after].destination.index(), check.opens, check.closes});
    }
    rows.push_back(Json::array_t{lines[n].fleet.index(), lines[n].starts_at.index(), lines[n].tomorrow,
                                 std::move(flights), std::move(stays)});
  }
  return rows;
}

Json fleet_rows(const core::Case& airline, const Evaluation& scored) {
  Json rows = Json::array();
  for (const core::FleetId id : airline.fleets().ids()) {
    const core::Fleet& fleet = airline.fleets()[id];
    rows.push_back({{"name", fleet.name},
                    {"aircraft", fleet.aircraft},
                    {"used", scored.flyability.aircraft[id]},
                    {"seats", fleet.seats},
                    {"hasCabins", !fleet.cabins.empty()},
                    {"turn", fleet.turn},
                    {"costPerHour", or_null(fleet.cost_per_hour)},
                    {"burnsFuel", fleet.fuel_per_hour > 0}});
  }
  return rows;
}

Json airport_rows(const core::Case& airline) {
  Json rows = Json::array();
  for (const core::Airport& airport : airline.airports())
    rows.push_back(Json::array_t{airport.name, airport.utc_offset});
  return rows;
}

Json rule_rows(const core::Case& airline, const Evaluation& scored) {
  Json rows = Json::array();
  for (const core::RuleId id : airline.rules().ids()) {
    const core::Rule& rule = airline.rules()[id];
    const core::RuleOutcome& outcome = scored.flyability.rules[id];
    rows.push_back(Json::array_t{std::string(core::undated_name(rule)), rule.day, outcome.count, or_null(rule.min),
                                 or_null(rule.max), or_null(rule.penalty), outcome.breach});
  }
  return rows;
}

Json rule_names(const core::Case& airline) {
  std::set<std::string> names;
  for (const core::Rule& rule : airline.data().rules) names.emplace(core::undated_name(rule));
  return names;
}

Json rival_rows(const core::Case& airline) {
  std::map<std::tuple<std::string_view, int, int>, int> flights;
  for (const core::CompetitorFlight& flight : airline.data().competitors) {
    ++flights[{flight.airline, flight.origin.index(), flight.destination.index()}];
  }
  Json rows = Json::array();
  for (const auto& [route, count] : flights) {
    rows.push_back(Json::array_t{std::string(std::get<0>(route)), std::get<1>(route), std::get<2>(route), count});
  }
  return rows;
}

Json fault_rows(const core::Flyability& flyability) {
  Json rows = Json::array();
  for (std::size_t n = 0; n < flyability.faults.size(); ++n) {
    const core::Break at = n < flyability.breaks.size() ? flyability.breaks[n] : core::Break{};
    rows.push_back({{"message", flyability.faults[n]},
                    {"fleet", at.fleet.index()},
                    {"airport", at.airport.index()},
                    {"flight", at.flight.index()},
                    {"time", at.time ? Json(at.time->minutes()) : Json()}});
  }
  return rows;
}

Json figures_of(const core::scenario::Standing& standing) {
  const Evaluation& scored = standing.evaluation;
  const std::optional<double> today = standing.draft.world()->today_contribution();
  return {{"contribution", scored.contribution()},
          {"gain", today ? Json(scored.contribution() - *today) : Json()},
          {"revenue", scored.mix.revenue},
          {"cost", scored.cost()},
          {"penalties", scored.penalties},
          {"passengers", scored.passengers},
          {"spilled", scored.spilled},
          {"loadFactor", scored.load_factor}};
}

Json facts_of(const core::Case& airline, const core::report::WorkingDay& day) {
  const core::CaseSettings& settings = airline.data().settings;
  std::vector<std::string> guesses;
  guesses.reserve(settings.guesses.size());
  for (const auto& [key, sentence] : settings.guesses) guesses.push_back(sentence);
  return {{"currency", settings.currency},
          {"date", settings.date},
          {"airline", settings.airline},
          {"days", airline.data().days()},
          {"cabins", std::vector<std::string>(airline.data().cabins.begin(), airline.data().cabins.end())},
          {"fuelPrice", settings.fuel_price},
          {"hasSpread", airline.has_spread()},
          {"guesses", guesses},
          {"clock", day.clock.index()},
          {"start", day.start.minutes()}};
}

Json changed_rows(const Json& before, const Json& after) {
  Json rows = Json::array();
  for (std::size_t n = 0; n < after.size(); ++n) {
    if (n >= before.size() || before[n] != after[n]) rows.push_back(Json::array_t{n, after[n]});
  }
  return rows;
}

}  // namespace

Json board_of(const Scenario& scenario) {
  const core::scenario::Standing& standing = standing_of(scenario);
  const core::Case& airline = *standing.built.airline;
  const core::report::WorkingDay day = core::report::working_day(airline);
  Json board;
  board["name"] = scenario.name();
  board["facts"] = facts_of(airline, day);
  board["figures"] = figures_of(standing);
  board["airports"] = airport_rows(airline);
  board["fleets"] = fleet_rows(airline, standing.evaluation);
  board["flights"] = flight_rows(airline, standing.evaluation);
  board["lines"] = line_rows(airline, standing.evaluation, day.start);
  board["rules"] = rule_rows(airline, standing.evaluation);
  board["ruleNames"] = rule_names(airline);
  board["rivals"] = rival_rows(airline);
  board["faults"] = fault_rows(standing.evaluation.flyability);
  Json& edits = board["edits"] = Json::array();
  for (const auto& step : Access::state(scenario).log.steps()) edits.push_back(step_words(*step));
  return board;
}

Json board_patch(const Json& before, const Json& after) {
  Json patch = {{"parts", Json::object()}, {"lists", Json::object()}};
  for (const auto& [key, part] : after.items()) {
    if (!part.is_array()) {
      if (part != before.at(key)) patch["parts"][key] = part;
      continue;
    }
    Json rows = changed_rows(before.at(key), part);
    if (rows.empty() && part.size() == before.at(key).size()) continue;
    patch["lists"][key]["length"] = part.size();
    patch["lists"][key]["rows"] = std::move(rows);
  }
  return patch;
}

}  // namespace skyloom::workbench
