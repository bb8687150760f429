#include "network/maintenance/routing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "network/diagnosis/wording.hpp"
#include "network/maintenance/fleet_router.hpp"

namespace skyloom::core::network {
namespace {

/// All that a fleet's routing depends on.
std::vector<int> routing_inputs(const Case& airline, const CheckCalendar& calendar, const Plan& plan, FleetId fleet,
                                const Connections& start) {
  std::vector<int> inputs{airline.period(), calendar.every_days(fleet), airline.fleets()[fleet].aircraft};
  for (const FlightId id : plan.ids()) {
    if (plan[id] != fleet) continue;
    const Flight& flight = airline.flights()[id];
    const auto slot = calendar.slot(fleet, flight.destination).value_or(CheckCalendar::Slot{});
    inputs.insert(inputs.end(), {id.index(), flight.origin.index(), flight.destination.index(), flight.next.index(),
                                 flight.departure.minutes(), flight.block, airline.ready(id, fleet), slot.opens,
                                 slot.closes, start[id].flight.index()});
  }
  return inputs;
}

/// A plan is checked several times on its way out, and most of its fleets are as in some earlier plan. The router is a
/// pure function, so remembering changes no result.
class RoutingMemo {
 public:
  std::optional<RoutedFleet> find(const std::vector<int>& inputs) {
    const std::scoped_lock lock(mutex_);
    const auto found = known_.find(inputs);
    return found != known_.end() ? std::optional(found->second) : std::nullopt;
  }
  void add(std::vector<int> inputs, const RoutedFleet& routed) {
    constexpr std::size_t kMostKept = 64;
    const std::scoped_lock lock(mutex_);
    if (known_.size() >= kMostKept) known_.clear();
    known_.emplace(std::move(inputs), routed);
  }

 private:
  std::mutex mutex_;
  std::map<std::vector<int>, RoutedFleet> known_;
};

bool has_enough(const Case& airline, FleetId fleet, const FleetRouting& routing) {
  return routing.aircraft && *routing.aircraft <= airline.fleets()[fleet].aircraft;
}

RoutedFleet remembered_routing(const FleetToRoute& task, Beyond beyond) {
  static RoutingMemo memo;
  std::vector<int> inputs = routing_inputs(task.airline, task.calendar, task.plan, task.fleet, task.start);
  if (auto known = memo.find(inputs)) return std::move(*known);
  RoutedFleet routed = route_fleet(task, beyond);
  if (beyond == Beyond::go_on || has_enough(task.airline, task.fleet, routed.found))
    memo.add(std::move(inputs), routed);
  return routed;
}

}  // namespace

Routing route_aircraft(const Case& airline, const Plan& plan, const std::optional<Deadline>& proving) {
  Routing routing{.connections = connect_in_turn(airline, plan)};
  if (!airline.has_maintenance() || routing.connections.empty()) return routing;
  const CheckCalendar calendar(airline);
  routing.fleets.resize(airline.fleets().size());
  for (const FleetId fleet : airline.fleets().ids()) {
    if (calendar.every_days(fleet) == 0) continue;
    const FleetToRoute task{airline, calendar, plan, fleet, routing.connections};
    RoutedFleet routed = remembered_routing(task, Beyond::go_on);
    if (proving && !has_enough(airline, fleet, routed.found)) {
      settle_by_mip(task, routed, proving->within(proving->remaining() / 2));
    }
    for (const auto& [flight, onward] : routed.connections) routing.connections[flight] = onward;
    routing.fleets[fleet] = std::move(routed.found);
  }
  return routing;
}

bool can_be_routed(const Case& airline, const Plan& plan) {
  if (!airline.has_maintenance()) return true;
  const Connections start = connect_in_turn(airline, plan);
  if (start.size() != plan.size()) return false;
  const CheckCalendar calendar(airline);
  for (const FleetId fleet : airline.fleets().ids()) {
    if (calendar.every_days(fleet) == 0) continue;
    const RoutedFleet routed = remembered_routing({airline, calendar, plan, fleet, start}, Beyond::stop);
    if (!has_enough(airline, fleet, routed.found)) return false;
  }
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
