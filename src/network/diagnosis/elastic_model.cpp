#include "network/diagnosis/elastic_model.hpp"

#include <algorithm>
#include <map>
#include <random>
#include <tuple>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

constexpr double kWholeTolerance = 1e-6;

/// No plan needs more: each flight ties up an aircraft until it is ready, and then for less than a period, or
/// up to two days more to be checked.
int aircraft_for_any_plan(const Case& airline, FleetId fleet) {
  int aircraft = airline.has_maintenance() ? 2 * static_cast<int>(airline.flights().size()) : 0;
  for (const FlightId flight : airline.flights().ids()) aircraft += count_crossings(airline, flight, fleet) + 1;
  return aircraft;
}

Case loosened(const Case& airline, Edits edits) {
  CaseData data = airline.data();
  for (const FleetId fleet : data.fleets.ids()) {
    if (edits.aircraft) data.fleets[fleet].aircraft = aircraft_for_any_plan(airline, fleet);
  }
  for (Flight& flight : data.flights) {
    if (edits.flights) flight.status = FlightStatus::optional;
  }
  for (Rule& rule : data.rules) {
    if (rule.penalty) rule.min = rule.max = std::nullopt;
    if (edits.rules) rule.penalty = 0;
  }
  return Case(std::move(data));
}

void charge_for_aircraft(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const FleetId fleet : airline.fleets().ids()) {
    const int more = model.add_column({.profit = -1, .integer = true});
    model.add_row(
        {.upper = 1.0 * airline.fleets()[fleet].aircraft, .terms = {{columns.aircraft[fleet], 1}, {more, -1}}});
  }
}

/// A mandatory flight costs one unless it, or an alternative, is flown.
void charge_for_flights(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    if (flight.status != FlightStatus::mandatory) continue;
    model.constant -= 1;
    for (const FlightId serving : flight.choice ? airline.alternatives(flight.choice) : std::vector{id}) {
      for (const lp::Term& term : columns.flown(serving)) model.columns[term.index].profit += 1;
    }
  }
}

void charge_for_rules(lp::LinearModel& model, const Case& loose, const FleetColumns& columns) {
  for (const RuleId id : loose.rules().ids()) {
    if (columns.breaches[id].empty()) continue;
    const Rule& rule = loose.rules()[id];
    const auto [least, most] = count_range(loose, rule);
    const double worst = std::max({0.0, rule.min.value_or(least) - least, most - rule.max.value_or(most)});
    const int broken = model.add_column({.profit = -1, .upper = 1, .integer = true});
    for (const int breach : columns.breaches[id]) model.add_row({.upper = 0, .terms = {{breach, 1}, {broken, -worst}}});
  }
}

}  // namespace

bool Edits::permit(const Remedy& remedy) const {
  return (aircraft || remedy.added_aircraft() == 0) && (flights || remedy.optional_flights.empty()) &&
         (rules || remedy.relaxed_rules.empty());
}

ElasticModel::ElasticModel(const Case& airline, Edits edits) {
  const Case loose = loosened(airline, edits);
  columns = add_flyable_plan(model, loose);
  for (lp::Column& column : model.columns) column.profit = 0;
  if (edits.aircraft) charge_for_aircraft(model, airline, columns);
  if (edits.flights) charge_for_flights(model, airline, columns);
  if (edits.rules) charge_for_rules(model, loose, columns);
}

lp::LinearModel with_route_preferences(const ElasticModel& elastic, const Case& airline) {
  constexpr double kTotal = 0.1;
  const double unit = kTotal / static_cast<double>(airline.flights().size()) / std::minstd_rand::max();
  std::minstd_rand dice;
  std::map<std::tuple<AirportId, AirportId, FleetId>, double> likings;
  lp::LinearModel model = elastic.model;
  for (const FlightId id : airline.flights().ids()) {
    const auto [low, high] = std::minmax(airline.flights()[id].origin, airline.flights()[id].destination);
    for (const auto& [fleet, column] : elastic.columns.of_flight[id]) {
      model.columns[column].profit += likings.try_emplace({low, high, fleet}, unit * dice()).first->second;
    }
  }
  return model;
}

lp::LinearModel with_whole_values_fixed(const ElasticModel& elastic, std::span<const double> relaxed) {
  lp::LinearModel model = elastic.model;
  for (const auto& assignments : elastic.columns.of_flight) {
    for (const auto& [fleet, column] : assignments) {
      if (relaxed[column] < kWholeTolerance) model.columns[column].upper = 0;
      if (relaxed[column] > 1 - kWholeTolerance) model.columns[column].lower = 1;
    }
  }
  return model;
}

lp::LinearModel with_settled_fleets(const ElasticModel& elastic, std::span<const double> relaxed) {
  const auto whole = [&](const FleetColumns::Assignment& pair) { return relaxed[pair.column] > 1 - kWholeTolerance; };
  lp::LinearModel model = elastic.model;
  for (const auto& assignments : elastic.columns.of_flight) {
    if (std::ranges::none_of(assignments, whole)) continue;
    for (const auto& assignment : assignments) {
      if (!whole(assignment)) model.columns[assignment.column].upper = 0;
    }
  }
  return model;
}

lp::LinearModel with_one_more_fleet(const ElasticModel& elastic, const Plan& plan, FleetId fleet) {
  lp::LinearModel model = elastic.model;
  for (const FlightId flight : plan.ids()) {
    for (const auto& assignment : elastic.columns.of_flight[flight]) {
      if (!plan[flight] && assignment.fleet == fleet) continue;
      lp::Column& column = model.columns[assignment.column];
      column.lower = column.upper = plan[flight] == assignment.fleet ? 1 : 0;
    }
  }
  return model;
}

}  // namespace skyloom::core::network
