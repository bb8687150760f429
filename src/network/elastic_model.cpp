#include "network/elastic_model.hpp"

#include <algorithm>

#include "network/rule_sums.hpp"

namespace skyloom::core {
namespace {

/// No plan needs more: each flight ties up an aircraft until it is ready, and then for less than a period.
int aircraft_for_any_plan(const Case& airline, FleetId fleet) {
  int aircraft = 0;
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

void charge_for_aircraft(LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const FleetId fleet : airline.fleets().ids()) {
    const int more = model.add_column({.profit = -1, .integer = true});
    model.add_row(
        {.upper = 1.0 * airline.fleets()[fleet].aircraft, .terms = {{columns.aircraft[fleet], 1}, {more, -1}}});
  }
}

/// A mandatory flight costs one unless it, or an alternative, is flown.
void charge_for_flights(LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    if (flight.status != FlightStatus::mandatory) continue;
    model.constant -= 1;
    for (const FlightId serving : flight.choice ? airline.alternatives(flight.choice) : std::vector{id}) {
      for (const Term& term : columns.flown(serving)) model.columns[term.index].profit += 1;
    }
  }
}

void charge_for_rules(LinearModel& model, const Case& loose, const FleetColumns& columns) {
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
  for (Column& column : model.columns) column.profit = 0;
  if (edits.aircraft) charge_for_aircraft(model, airline, columns);
  if (edits.flights) charge_for_flights(model, airline, columns);
  if (edits.rules) charge_for_rules(model, loose, columns);
}

}  // namespace skyloom::core
