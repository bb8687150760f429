#include "network/mip/fleet_formulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "network/maintenance/check_flow.hpp"
#include "network/mip/ground_arcs.hpp"
#include "network/mip/rule_formulation.hpp"
#include "network/stations.hpp"

// Names hold positions in the case's tables (i flight, k fleet, a airport), as a user's ids may not suit a file format.
namespace skyloom::core::network {
namespace {

FleetColumns add_assignments(lp::LinearModel& model, const Case& airline, const PairFilter& allowed,
                             const FlightUnits& units) {
  IdVector<FlightId, std::vector<FlightId>> members(airline.flights().size());
  for (const FlightId flight : members.ids()) members[units.empty() ? flight : units[flight]].push_back(flight);
  FleetColumns columns;
  columns.of_flight.resize(members.size());
  for (const FlightId first : members.ids()) {
    const std::vector<FlightId>& unit = members[first];
    for (const FleetId fleet : airline.fleets().ids()) {
      if (!std::ranges::all_of(unit, [&](FlightId id) { return airline.cost(id, fleet).has_value(); })) continue;
      if (std::ranges::none_of(unit, [&](FlightId id) { return !allowed || allowed(id, fleet); })) continue;
      const int column = model.add_column(
          {.upper = 1, .integer = true, .name = fmt::format("f_k{}_i{}", fleet.index(), first.index())});
      for (const FlightId flight : unit) {
        model.columns[column].profit -= *airline.cost(flight, fleet);
        columns.of_flight[flight].push_back({fleet, column});
      }
    }
  }
  return columns;
}

/// The flights of a unit repeat each other's rows of cover and choice, and their through rows say nothing.
void drop_repeated_rows(lp::LinearModel& model, std::size_t first_row) {
  std::set<std::pair<double, std::vector<int>>> seen;
  const auto repeats = [&](const lp::Row& row) {
    std::vector<int> columns;
    columns.reserve(row.terms.size());
    for (const lp::Term& term : row.terms) columns.push_back(term.index);
    const bool cancels = row.upper == 0 && columns.size() == 2 && columns[0] == columns[1];
    return cancels || !seen.emplace(row.lower, std::move(columns)).second;
  };
  const auto first = model.rows.begin() + static_cast<std::ptrdiff_t>(first_row);
  model.rows.erase(std::remove_if(first, model.rows.end(), repeats), model.rows.end());
}

/// Constraint 9: one fleet for a mandatory flight, at most one for any other.
void add_cover(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const FlightId flight : airline.flights().ids()) {
    const Flight& row = airline.flights()[flight];
    if (row.choice && !row.locked_in()) continue;
    const bool must_fly = airline.must_fly(flight);
    if (!must_fly && columns.of_flight[flight].size() < 2) continue;
    model.add_row({must_fly ? 1 : -lp::kInfinity, 1, columns.flown(flight), fmt::format("cover_i{}", flight.index())});
  }
}

/// The alternatives of a choice share one cover row.
void add_choices(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const ChoiceId choice : airline.data().choices.ids()) {
    lp::Row row{airline.must_fly(choice) ? 1 : -lp::kInfinity, 1, {}, fmt::format("choice{}", choice.index())};
    for (const FlightId flight : airline.alternatives(choice)) {
      for (const lp::Term& term : columns.flown(flight)) row.terms.push_back(term);
    }
    model.add_row(std::move(row));
  }
}

/// A flight and its `next` have the same fleet. The aircraft is ready just as `next` leaves, so it can be the same.
void add_through_flights(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const FlightId flight : airline.flights().ids()) {
    const FlightId next = airline.flights()[flight].next;
    if (!next) continue;
    for (const FleetId fleet : airline.fleets().ids()) {
      lp::Row row{0, 0, {}, fmt::format("through_k{}_i{}", fleet.index(), flight.index())};
      if (const auto column = columns.column_of(flight, fleet)) row.terms.push_back({*column, 1});
      if (const auto column = columns.column_of(next, fleet)) row.terms.push_back({*column, -1});
      if (!row.terms.empty()) model.add_row(std::move(row));
    }
  }
}

/// A station is open if any of its flights is flown. With whole assignments its column needs no branching.
void add_stations(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  for (const CostlyStation& station : costly_stations(airline)) {
    const std::string name = fmt::format("open_a{}", station.airport.index());
    const int open = model.add_column({.profit = -station.cost, .upper = 1, .name = name});
    for (const FlightId flight : station.mandatory ? std::vector{station.mandatory} : station.flights) {
      const int row =
          model.add_row({-lp::kInfinity, 0, columns.flown(flight), fmt::format("{}_i{}", name, flight.index())});
      model.add_term(row, open, -1);
    }
  }
}

/// Constraint 10: each fleet's aircraft are conserved at each node.
std::vector<GroundArcs> add_balance(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  const auto in_model = [&](FlightId flight, FleetId fleet) { return columns.column_of(flight, fleet).has_value(); };
  std::vector<GroundArcs> network;
  for (Timeline& timeline : timelines_of(airline, in_model)) network.emplace_back(model, columns, std::move(timeline));
  return network;
}

/// Constraint 11: the aircraft in the air, turning or waiting at the count time are paid for, and at most N_k.
IdVector<FleetId, int> add_aircraft_count(lp::LinearModel& model, const Case& airline, const FleetColumns& columns,
                                          const std::vector<GroundArcs>& network, bool with_spares) {
  IdVector<FleetId, int> aircraft;
  IdVector<FleetId, int> rows;
  for (const FleetId id : airline.fleets().ids()) {
    const Fleet& fleet = airline.fleets()[id];
    aircraft.push_back(model.add_column({.profit = -airline.aircraft_cost(id),
                                         .upper = 1.0 * fleet.aircraft,
                                         .name = fmt::format("aircraft_k{}", id.index())}));
    rows.push_back(model.add_row(
        {with_spares ? -lp::kInfinity : 0, 0, {{aircraft[id], -1}}, fmt::format("count_k{}", id.index())}));
  }
  for (const FlightId flight : airline.flights().ids()) {
    for (const auto& [fleet, column] : columns.of_flight[flight]) {
      if (const int crossings = count_crossings(airline, flight, fleet)) model.add_term(rows[fleet], column, crossings);
    }
  }
  for (const GroundArcs& ground : network) {
    for (const lp::Term& term : ground.waiting_at(PeriodTime(-1, airline.period()))) {
      model.add_term(rows[ground.timeline().fleet], term.index, term.value);
    }
  }
  return aircraft;
}

/// Each fleet's flights can be routed through its checks, with the aircraft that are paid for.
void add_maintenance(lp::LinearModel& model, const Case& airline, const FleetColumns& columns) {
  const CheckCalendar calendar(airline);
  std::vector<CheckFlow> flows;
  for (const FleetId fleet : airline.fleets().ids()) {
    if (calendar.every_days(fleet) == 0) continue;
    std::vector<FlightId> flights;
    for (const FlightId flight : airline.flights().ids()) {
      if (columns.column_of(flight, fleet)) flights.push_back(flight);
    }
    const CheckFlow& flow = flows.emplace_back(model, airline, calendar, fleet, flights);
    for (const FlightId flight : flights) {
      const int row =
          model.add_row({0, 0, flow.flown(flight), fmt::format("routed_k{}_i{}", fleet.index(), flight.index())});
      model.add_term(row, *columns.column_of(flight, fleet), -1);
    }
    const int row = model.add_row({-lp::kInfinity, 0, flow.aircraft(), fmt::format("routed_k{}", fleet.index())});
    model.add_term(row, columns.aircraft[fleet], -1);
  }
  add_capacity_rows(model, calendar, flows);
}

}  // namespace

std::optional<int> FleetColumns::column_of(FlightId flight, FleetId fleet) const {
  for (const Assignment& assignment : of_flight[flight]) {
    if (assignment.fleet == fleet) return assignment.column;
  }
  return std::nullopt;
}

std::vector<lp::Term> FleetColumns::flown(FlightId flight) const {
  std::vector<lp::Term> terms;
  for (const Assignment& assignment : of_flight[flight]) terms.push_back({assignment.column, 1});
  return terms;
}

Plan FleetColumns::plan_from(std::span<const double> values) const {
  Plan plan(of_flight.size());
  for (const FlightId flight : of_flight.ids()) {
    for (const auto& [fleet, column] : of_flight[flight]) {
      if (values[column] > 0.5) plan[flight] = fleet;
    }
  }
  return plan;
}

std::vector<lp::Term> FleetColumns::values_of(const Plan& plan) const {
  std::vector<lp::Term> values;
  for (const FlightId flight : of_flight.ids()) {
    for (const auto& [fleet, column] : of_flight[flight]) values.push_back({column, plan[flight] == fleet ? 1.0 : 0.0});
  }
  return values;
}

FleetColumns add_flyable_plan(lp::LinearModel& model, const Case& airline, const PairFilter& allowed, RulesKept kept,
                              const FlightUnits& units) {
  FleetColumns columns = add_assignments(model, airline, allowed, units);
  const std::size_t first_row = model.rows.size();
  add_cover(model, airline, columns);
  add_choices(model, airline, columns);
  add_through_flights(model, airline, columns);
  if (!units.empty()) drop_repeated_rows(model, first_row);
  add_stations(model, airline, columns);
  const std::vector<GroundArcs> network = add_balance(model, airline, columns);
  const bool routed = airline.has_maintenance() && !allowed && kept == RulesKept::all;
  columns.aircraft = add_aircraft_count(model, airline, columns, network, routed);
  if (routed) add_maintenance(model, airline, columns);
  columns.breaches = add_rules(model, airline, columns, network, kept);
  return columns;
}

}  // namespace skyloom::core::network
