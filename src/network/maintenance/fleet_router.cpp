#include "network/maintenance/fleet_router.hpp"

#include <algorithm>
#include <cmath>

#include "lp/work.hpp"
#include "network/maintenance/aircraft_lines.hpp"
#include "network/maintenance/check_flow.hpp"
#include "network/rules/ground_stay.hpp"

namespace skyloom::core::network {
namespace {

// Tries for each flight, without progress, before an aircraft is added.
constexpr int kRouterPatience = 100;
constexpr int kLastPatience = 500;   // More, with the last aircraft that the fleet has, if it is nearly routed.
constexpr int kNearlyRouted = 3;     // Days overdue.
constexpr int kRemedyPatience = 20;  // With more aircraft than it has.
constexpr int kMostIdleSpares = 2;
constexpr int kAircraftForASpare = 100;  // A smaller fleet gains one in a round, unless more are proven needed.

Plan fleet_alone(const FleetToRoute& task) {
  Plan plan = task.plan;
  std::ranges::replace_if(plan, [&](FleetId fleet) { return fleet != task.fleet; }, FleetId{});
  return plan;
}

std::vector<FlightId> flights_to_route(const FleetToRoute& task) {
  std::vector<FlightId> flights;
  for (const FlightId flight : task.plan.ids()) {
    if (task.plan[flight] == task.fleet) flights.push_back(flight);
  }
  return flights;
}

/// Those from which the fleet's own flights lead to none of its bases.
std::vector<FlightId> cut_off_from_bases(const FleetToRoute& task, std::vector<FlightId> flights) {
  IdVector<AirportId, char> reaches(task.airline.airports().size());
  for (const AirportId airport : reaches.ids()) reaches[airport] = task.calendar.slot(task.fleet, airport) ? 1 : 0;
  const auto leads_home = [&](FlightId id) {
    const Flight& flight = task.airline.flights()[id];
    if (reaches[flight.destination] != 0) reaches[flight.origin] = 1;
    return reaches[flight.destination] != 0;
  };
  while (std::erase_if(flights, leads_home) > 0) {
  }
  return flights;
}

/// Each aircraft needs one check in `every_days`, and a spare brings at most one a day.
int fewest_by_counting(const FleetToRoute& task, const Plan& plan, int aircraft) {
  const std::vector<Rule> rules = rules_counting_checks(task.airline, task.fleet);
  if (rules.empty()) return aircraft;
  int checks = 0;
  const std::vector<Timeline> timelines = timelines_of(task.airline, plan);
  for (const Rule& rule : rules) {
    for (const Timeline& timeline : timelines) {
      if (watches(rule, timeline)) checks += aircraft_staying(task.airline, rule, timeline);
    }
  }
  const int days = task.airline.data().days();
  const int every = task.calendar.every_days(task.fleet);
  const int lacking = aircraft * days - every * checks;
  if (lacking <= 0 || every == 1) return aircraft;
  return aircraft + (lacking - 1) / (days * (every - 1)) + 1;
}

void keep_lines(const FleetToRoute& task, const AircraftLines& lines, RoutedFleet& routed) {
  routed.found.aircraft = lines.aircraft(task.fleet);
  routed.connections.clear();
  for (const FlightId flight : flights_to_route(task)) routed.connections.emplace_back(flight, lines.onward(flight));
}

/// Several where many are needed, or a large fleet would take a round for each. It never skips the number owned.
int spares_to_add(const FleetToRoute& task, const AircraftLines& lines, int fewest) {
  const int aircraft = lines.aircraft(task.fleet);
  const int days_of_a_spare = task.airline.data().days() * task.calendar.every_days(task.fleet);
  int likely = std::min(aircraft / kAircraftForASpare, lines.overdue(task.fleet) / days_of_a_spare);
  const int unused = task.airline.fleets()[task.fleet].aircraft - aircraft;
  if (unused > 0) likely = std::min(likely, unused);
  return std::max({1, (fewest - aircraft) / 3, likely});
}

/// Tries hardest with the aircraft that the fleet has, and where little is overdue.
void search_with_these(AircraftLines& lines, FleetId fleet, int owned, const Deadline& deadline) {
  const int aircraft = lines.aircraft(fleet);
  const int patience = aircraft > owned ? kRemedyPatience : kRouterPatience;
  lines.improve(fleet, patience / 10, deadline);
  lines.improve(fleet, patience * kNearlyRouted / std::max(kNearlyRouted, lines.overdue(fleet)), deadline);
  if (aircraft == owned && lines.overdue(fleet) <= kNearlyRouted) lines.improve(fleet, kLastPatience, deadline);
}

void search_lines(const FleetToRoute& task, AircraftLines lines, Beyond beyond, const Deadline& deadline,
                  RoutedFleet& routed) {
  const FleetId fleet = task.fleet;
  const int owned = task.airline.fleets()[fleet].aircraft;
  const auto spares = [&] { return spares_to_add(task, lines, routed.found.fewest); };
  int least_overdue = lines.overdue(fleet) + 1;
  for (int idle = 0; idle <= kMostIdleSpares; lines = lines.with_spare(fleet, spares(), deadline)) {
    const int aircraft = lines.aircraft(fleet);
    if (aircraft < routed.found.fewest) {
      lines.improve(fleet, 1, deadline);
    } else {
      search_with_these(lines, fleet, owned, deadline);
    }
    if (lines.overdue(fleet) == 0) return keep_lines(task, lines, routed);
    if (beyond != Beyond::go_on && aircraft >= owned) return;
    idle = lines.overdue(fleet) < least_overdue ? 0 : idle + 1;
    if (idle == 0) {
      least_overdue = lines.overdue(fleet);
      routed.found.late = lines.overdue_flights(fleet);
    }
    if (deadline.passed()) return;
  }
}

}  // namespace

RoutedFleet route_fleet(const FleetToRoute& task, Beyond beyond, const Deadline& deadline) {
  const Plan plan = fleet_alone(task);
  const std::vector<FlightId> flights = flights_to_route(task);
  AircraftLines lines(task.airline, task.calendar, plan, task.start, 0);
  RoutedFleet routed{.found = {.fewest = fewest_by_counting(task, plan, lines.aircraft(task.fleet)),
                               .late = cut_off_from_bases(task, flights)}};
  routed.found.impossible = !routed.found.late.empty();
  const bool too_few = routed.found.fewest > task.airline.fleets()[task.fleet].aircraft;
  if (routed.found.impossible || (beyond != Beyond::go_on && too_few)) return routed;
  // A small fleet's search goes on regardless, so that its MIP, which starts from it, always gives the same answer.
  const bool small = beyond != Beyond::give_up &&
                     flights.size() * static_cast<std::size_t>(task.calendar.every_days(task.fleet)) <= kSmallRouting;
  search_lines(task, std::move(lines), small ? Beyond::go_on : beyond, deadline, routed);
  if (small) settle_by_mip(task, routed, deadline, kSmallRoutingNodes);
  return routed;
}

void settle_by_mip(const FleetToRoute& task, RoutedFleet& routed, const Deadline& deadline,
                   std::optional<int> node_limit, std::optional<double> work) {
  FleetRouting& found = routed.found;
  if (found.impossible || found.aircraft == found.fewest || deadline.passed()) return;
  const std::vector<FlightId> flights = flights_to_route(task);
  lp::LinearModel model;
  const CheckFlow flow(model, task.airline, task.calendar, task.fleet, flights);
  for (const FlightId flight : flights) model.add_row({1, 1, flow.flown(flight)});
  const int aircraft = model.add_column({.profit = -1,
                                         .lower = 1.0 * found.fewest,
                                         .upper = found.aircraft ? *found.aircraft - 1 : lp::kInfinity,
                                         .integer = true});
  model.add_term(model.add_row({.upper = 0, .terms = flow.aircraft()}), aircraft, -1);

  lp::Solver solver(model);
  const lp::SolveStatus status =
      solver.solve_mip(lp::within_work({.deadline = deadline, .node_limit = node_limit}, model, work, lp::kLittleWork));
  if (status == lp::SolveStatus::infeasible) {
    found.impossible = !found.aircraft;
    found.fewest = found.aircraft.value_or(found.fewest);
    return;
  }
  if (const auto bound = solver.bound(); bound && std::isfinite(*bound)) {
    const int proven = static_cast<int>(std::ceil(-*bound - 1e-3));
    found.fewest = std::max(found.fewest, std::min(proven, found.aircraft.value_or(proven)));
  }
  if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) return;
  Connections connections = task.start;
  flow.follow(solver.values(), connections);
  const AircraftLines lines(task.airline, task.calendar, fleet_alone(task), connections, 0);
  if (lines.overdue(task.fleet) == 0) keep_lines(task, lines, routed);
}

}  // namespace skyloom::core::network
