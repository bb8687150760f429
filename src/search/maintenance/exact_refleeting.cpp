#include "search/maintenance/exact_refleeting.hpp"

#include <algorithm>
#include <utility>

#include "lp/work.hpp"
#include "network/maintenance/check_calendar.hpp"
#include "network/mip/fleet_formulation.hpp"

namespace skyloom::core::search {
namespace {

using StubbornFlights = IdVector<FleetId, std::vector<FlightId>>;

constexpr long kMostOpenFlights = 600;
constexpr double kRefleetingGap = 1e-4;

IdVector<FlightId, char> open_flights(const Case& airline, const Plan& plan, const StubbornFlights& stubborn) {
  const network::CheckCalendar calendar(airline);
  IdVector<FleetId, char> able(airline.fleets().size());
  IdVector<AirportId, char> passed(airline.airports().size());
  IdVector<AirportId, char> bases(airline.airports().size());
  for (const FleetId fleet : stubborn.ids()) {
    for (const FlightId flight : stubborn[fleet]) passed[airline.flights()[flight].destination] = 1;
    if (stubborn[fleet].empty()) continue;
    for (const FleetId other : able.ids()) {
      if (std::ranges::all_of(stubborn[fleet], [&](FlightId id) { return airline.cost(id, other).has_value(); }))
        able[other] = 1;
    }
    for (const AirportId airport : bases.ids()) {
      if (calendar.slot(fleet, airport)) bases[airport] = 1;
    }
  }
  const auto joins = [&](AirportId base, AirportId other) { return bases[base] != 0 && passed[other] != 0; };
  IdVector<FlightId, char> open;
  for (const FlightId id : plan.ids()) {
    const Flight& flight = airline.flights()[id];
    open.push_back(static_cast<char>(!plan[id] || able[plan[id]] != 0 || joins(flight.origin, flight.destination) ||
                                     joins(flight.destination, flight.origin)));
  }
  return open;
}

/// It has no passengers, the checks of the stubborn fleets alone, and a lock on each flight that is not open.
Case narrowed_case(const Case& airline, const Plan& plan, const IdVector<FlightId, char>& open,
                   const StubbornFlights& stubborn) {
  CaseData data = airline.data();
  data.itineraries.clear();
  data.recapture.clear();
  data.corrections.clear();
  for (const FlightId id : plan.ids()) {
    if (open[id] == 0) data.flights[id].lock = plan[id];
  }
  for (Maintenance& row : data.maintenance) {
    std::vector<FleetId> fleets;
    for (const FleetId fleet : stubborn.ids()) {
      if (!stubborn[fleet].empty() && passes_filter(row.fleets, fleet)) fleets.push_back(fleet);
    }
    row.fleets = std::move(fleets);
  }
  std::erase_if(data.maintenance, [](const Maintenance& row) { return row.fleets.empty(); });
  return Case(std::move(data));
}

}  // namespace

std::optional<Plan> refleet_by_mip(const Case& airline, const Plan& plan, const FleetValues& values,
                                   const StubbornFlights& stubborn, const Limits& limits) {
  const IdVector<FlightId, char> open = open_flights(airline, plan, stubborn);
  if (std::ranges::count(open, 1) > kMostOpenFlights || limits.deadline.passed()) return std::nullopt;
  lp::LinearModel model;
  const network::FleetColumns columns = network::add_flyable_plan(model, narrowed_case(airline, plan, open, stubborn));
  for (const FlightId flight : plan.ids()) {
    for (const auto& [fleet, column] : columns.of_flight[flight]) model.columns[column].profit = values[flight][fleet];
  }
  lp::Solver solver(model);
  const lp::SolveStatus status = solver.solve_mip(
      lp::within_work({.deadline = limits.deadline, .gap = kRefleetingGap}, model, limits.work, lp::kLittleWork));
  if (limits.work) Meter(limits).charge_work(std::min(*limits.work, lp::work_done(solver, model)));
  if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) return std::nullopt;
  return columns.plan_from(solver.values());
}

}  // namespace skyloom::core::search
