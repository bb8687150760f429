#include "network/maintenance/routing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "network/diagnosis/wording.hpp"
#include "network/maintenance/fleet_router.hpp"

namespace skyloom::core::network {
namespace {

/// All that a fleet's routing depends on.
std::vector<int> routing_inputs(const Case& airline, const CheckCalendar& calendar, const Plan& plan, FleetId fleet,
                                const Connections& start) {
  std::vector<int> inputs{airline.period(), calendar.every_days(fleet), airline.fleets()[fleet].aircraft};
  for (const AirportId airport : airline.airports().ids()) {
    if (const auto& slot = calendar.slot(fleet, airport)) {
      inputs.insert(inputs.end(), {airport.index(), airline.airports()[airport].utc_offset, slot->opens, slot->closes});
    }
  }
  inputs.push_back(-1);
  for (const FlightId id : plan.ids()) {
    if (plan[id] != fleet) continue;
    const Flight& flight = airline.flights()[id];
    inputs.insert(inputs.end(),
                  {id.index(), flight.origin.index(), flight.destination.index(), flight.next.index(),
                   flight.departure.minutes(), flight.block, airline.ready(id, fleet), start[id].flight.index()});
  }
  return inputs;
}

bool has_enough(const Case& airline, FleetId fleet, const FleetRouting& routing) {
  return routing.aircraft && *routing.aircraft <= airline.fleets()[fleet].aircraft;
}

/// None if it is to stop at a fleet with too few aircraft, and does.
std::optional<Routing> route_fleets(const Case& airline, const Plan& plan, const RoutingOptions& options,
                                    Beyond beyond) {
  const Connections start = connect_in_turn(airline, plan);
  Routing routing{.connections = start};
  if (options.known != nullptr) routing.searches = options.known->searches;
  if (!airline.has_maintenance() || start.empty()) return routing;
  const CheckCalendar calendar(airline);
  routing.fleets.resize(airline.fleets().size());
  routing.searches.resize(airline.fleets().size());
  for (const FleetId fleet : airline.fleets().ids()) {
    if (calendar.every_days(fleet) == 0) continue;
    const FleetToRoute task{airline, calendar, plan, fleet, start};
    std::vector<int> inputs = routing_inputs(airline, calendar, plan, fleet, start);
    std::shared_ptr<const RoutedFleet>& search = routing.searches[fleet];
    if (!search || search->inputs != inputs) {
      RoutedFleet fresh = route_fleet(task, beyond, options.deadline);
      if (!options.deadline.passed()) fresh.inputs = std::move(inputs);
      search = std::make_shared<const RoutedFleet>(std::move(fresh));
    }
    if (beyond == Beyond::stop && !has_enough(airline, fleet, search->found)) return std::nullopt;
    RoutedFleet routed{search->found, search->connections};
    if (options.proving && !has_enough(airline, fleet, routed.found)) {
      settle_by_mip(task, routed, options.deadline.within(options.deadline.remaining() / 2));
    }
    for (const auto& [flight, onward] : routed.connections) routing.connections[flight] = onward;
    routing.fleets[fleet] = std::move(routed.found);
  }
  return routing;
}

}  // namespace

Routing route_aircraft(const Case& airline, const Plan& plan, const RoutingOptions& options) {
  return *route_fleets(airline, plan, options, Beyond::go_on);
}

bool can_be_routed(const Case& airline, const Plan& plan) {
  Routing none;
  return !airline.has_maintenance() || can_be_routed(airline, plan, none);
}

bool can_be_routed(const Case& airline, const Plan& plan, Routing& known, const Deadline& deadline) {
  std::optional<Routing> routing = route_fleets(airline, plan, {&known, deadline}, Beyond::stop);
  if (!routing || (airline.has_maintenance() && routing->connections.size() != plan.size())) return false;
  known = *std::move(routing);
  return true;
}

std::optional<std::string> routing_fault(const Case& airline, FleetId fleet, const FleetRouting& routing) {
  if (has_enough(airline, fleet, routing)) return std::nullopt;
  const std::string& name = airline.fleets()[fleet].name;
  const int owned = airline.fleets()[fleet].aircraft;
  const int days = CheckCalendar(airline).every_days(fleet);
  const std::string checked = days == 1 ? "checked every day" : fmt::format("checked every {} days", days);
  if (routing.impossible) {
    return fmt::format(
        "fleet {} cannot be {} with any number of aircraft: give it a base on the way of {}, or change their fleet",
        name, checked, names_of(airline.flights(), routing.late));
  }
  const std::string remedy = routing.aircraft
                                 ? fmt::format("{} more would do", *routing.aircraft - owned)
                                 : "the best attempt is overdue on " + names_of(airline.flights(), routing.late);
  if (routing.fewest <= owned) {
    return fmt::format("no rotations were found in which the {} aircraft of fleet {} are {}, but they may exist: {}",
                       owned, name, checked, remedy);
  }
  if (routing.aircraft == routing.fewest) {
    return fmt::format("fleet {} needs {} aircraft to be {}, and has {}: the least remedy is {} more", name,
                       routing.fewest, checked, owned, routing.fewest - owned);
  }
  return fmt::format("fleet {} needs at least {} aircraft to be {}, and has {}: {}", name, routing.fewest, checked,
                     owned, remedy);
}

std::vector<Check> checks_of(const Case& airline, const Plan& plan, const Connections& connections) {
  std::vector<Check> checks;
  if (!airline.has_maintenance()) return checks;
  const CheckCalendar calendar(airline);
  for (const FlightId id : connections.ids()) {
    if (!plan[id]) continue;
    const Flight& flight = airline.flights()[id];
    const auto& slot = calendar.slot(plan[id], flight.destination);
    const CheckDates dates =
        calendar.checks(plan[id], flight.destination, flight.lands(), flight.lands() + connections[id].ground);
    for (int date = dates.first; slot && date <= dates.last; ++date) {
      checks.push_back({id, slot->opens + date * kDay, slot->closes + date * kDay});
    }
  }
  return checks;
}

}  // namespace skyloom::core::network
