#include "network/maintenance/routing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "network/diagnosis/wording.hpp"
#include "network/maintenance/shared_bases.hpp"

namespace skyloom::core::network {
namespace {

/// All that a fleet's routing depends on.
std::vector<int> routing_inputs(const Case& airline, const CheckCalendar& calendar, const Plan& plan, FleetId fleet,
                                const Connections& start) {
  std::vector<int> inputs{airline.period(), calendar.every_days(fleet), airline.fleets()[fleet].aircraft};
  for (const AirportId airport : airline.airports().ids()) {
    if (const auto& slot = calendar.slot(fleet, airport)) {
      inputs.insert(inputs.end(),
                    {airport.index(), airline.airports()[airport].utc_offset, slot->opens, slot->closes, slot->length});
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
  const bool overdue = routing.crowding != Crowding::none && !routing.late.empty();
  return !overdue && routing.aircraft && *routing.aircraft <= airline.fleets()[fleet].aircraft;
}

using KnownSearch = std::shared_ptr<const RoutedFleet>;

/// Brings `last` up to date, from what is known if it can.
void recall_or_search(KnownSearch& last, const std::vector<KnownSearch>& kept, std::vector<int> inputs,
                      const Deadline& deadline, const auto& search) {
  if (last && last->inputs != inputs) last.reset();
  for (const KnownSearch& other : kept) {
    if (other->inputs == inputs && (!last || other->proved)) last = other;
  }
  if (last) return;
  RoutedFleet fresh = search();
  if (!deadline.passed()) fresh.inputs = std::move(inputs);
  last = std::make_shared<const RoutedFleet>(std::move(fresh));
}

bool all_have_enough(const Case& airline, const IdVector<FleetId, std::optional<FleetRouting>>& fleets) {
  for (const FleetId fleet : fleets.ids()) {
    if (fleets[fleet] && !has_enough(airline, fleet, *fleets[fleet])) return false;
  }
  return true;
}

/// Routes one fleet as if its bases had room for all.
void route_apart(const FleetToRoute& task, std::vector<int> inputs, const RoutingOptions& options, Beyond beyond,
                 Routing& routing) {
  KnownSearch& search = routing.searches[task.fleet];
  recall_or_search(search, routing.kept, std::move(inputs), options.deadline,
                   [&] { return route_fleet(task, beyond, options.deadline); });
  RoutedFleet routed{search->found, search->connections};
  if (options.proving && !has_enough(task.airline, task.fleet, routed.found)) {
    settle_by_mip(task, routed, options.deadline.within(options.deadline.remaining() / 2), {}, options.work);
    routed.inputs = search->inputs;
    routed.proved = has_enough(task.airline, task.fleet, routed.found);
    if (routed.proved) search = std::make_shared<const RoutedFleet>(routed);
  }
  for (const auto& [flight, onward] : routed.connections) routing.connections[flight] = onward;
  routing.fleets[task.fleet] = std::move(routed.found);
}

/// `inputs` are those of every fleet.
void route_together(const Case& airline, const CheckCalendar& calendar, const Plan& plan, std::vector<int> inputs,
                    const RoutingOptions& options, Routing& routing) {
  for (const AirportId base : airline.airports().ids()) inputs.push_back(calendar.capacity(base).value_or(-1));
  for (const FleetId fleet : airline.fleets().ids()) {
    inputs.push_back(std::bit_cast<int>(static_cast<float>(airline.aircraft_cost(fleet))));
    inputs.push_back(routing.fleets[fleet] ? routing.fleets[fleet]->aircraft.value_or(-1) : -1);
  }
  const auto search = [&] { return share_bases(airline, calendar, plan, routing, {.deadline = options.deadline}); };
  recall_or_search(routing.shared, routing.kept, std::move(inputs), options.deadline, search);
  KnownSearch found = routing.shared;
  if (options.proving && all_have_enough(airline, routing.fleets) && !all_have_enough(airline, found->together)) {
    RoutedFleet settled = share_bases(airline, calendar, plan, routing, options);
    settled.inputs = found->inputs;
    settled.proved = all_have_enough(airline, settled.together);
    found = std::make_shared<const RoutedFleet>(std::move(settled));
    if (found->proved) routing.shared = found;
  }
  for (const auto& [flight, onward] : found->connections) routing.connections[flight] = onward;
  routing.fleets = found->together;
}

/// None if it is to stop at a fleet with too few aircraft, and does.
std::optional<Routing> route_fleets(const Case& airline, const Plan& plan, const RoutingOptions& options,
                                    Beyond beyond) {
  const Connections start = connect_in_turn(airline, plan);
  Routing routing{.connections = start};
  if (const Routing* known = options.known) routing = {start, {}, known->searches, known->shared, known->kept};
  if (!airline.has_maintenance() || start.empty()) return routing;
  const CheckCalendar calendar(airline);
  const CheckCalendar roomy = calendar.without_capacity();
  routing.fleets.resize(airline.fleets().size());
  routing.searches.resize(airline.fleets().size());
  std::vector<int> all_inputs;
  for (const FleetId fleet : airline.fleets().ids()) {
    if (calendar.every_days(fleet) == 0) continue;
    std::vector<int> inputs = routing_inputs(airline, calendar, plan, fleet, start);
    if (calendar.has_capacity()) all_inputs.insert(all_inputs.end(), inputs.begin(), inputs.end());
    route_apart({airline, roomy, plan, fleet, start}, std::move(inputs), options, beyond, routing);
    if (beyond != Beyond::go_on && !all_have_enough(airline, routing.fleets)) return std::nullopt;
  }
  if (calendar.has_capacity()) route_together(airline, calendar, plan, std::move(all_inputs), options, routing);
  if (beyond != Beyond::go_on && !all_have_enough(airline, routing.fleets)) return std::nullopt;
  return routing;
}

std::string crowding_fault(const Case& airline, FleetId fleet, const FleetRouting& routing,
                           const std::string& checked) {
  const CheckCalendar calendar(airline);
  std::vector<std::string> bases;
  for (const AirportId base : airline.airports().ids()) {
    if (!calendar.slot(fleet, base) || !calendar.capacity(base)) continue;
    bases.push_back(fmt::format("{} ({} a day)", airline.airports()[base].name, *calendar.capacity(base)));
  }
  const Fleet& row = airline.fleets()[fleet];
  const std::string within = bases.empty() ? "the bases" : in_a_list(bases);
  const std::string remedy = routing.late.empty()
                                 ? fmt::format("{} more aircraft would do", *routing.aircraft - row.aircraft)
                                 : "the best attempt is overdue on " + names_of(airline.flights(), routing.late);
  if (routing.crowding == Crowding::proven) {
    return fmt::format("the capacity of {} is too small for all fleets, and leaves fleet {} unable to be {}: {}",
                       within, row.name, checked, remedy);
  }
  return fmt::format(
      "no rotations were found in which fleet {} is {} within the capacity of {}, but they may exist: {}", row.name,
      checked, within, remedy);
}

}  // namespace

void Routing::keep(const Routing& other) {
  std::vector<KnownSearch> offered = other.kept;
  offered.insert(offered.end(), other.searches.begin(), other.searches.end());
  offered.push_back(other.shared);
  for (KnownSearch& search : offered) {
    if (search && !search->inputs.empty() && std::ranges::count(kept, search) == 0) kept.push_back(std::move(search));
  }
}

Deadline with_grace(const Deadline& deadline) {
  constexpr double kGraceSeconds = 0.6;
  constexpr double kLeastSeconds = 0.2;
  const Deadline later = deadline.leaving(-kGraceSeconds);
  return later.leaving(kLeastSeconds).passed() ? Deadline(kLeastSeconds) : later;
}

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

bool is_easily_routed(const Case& airline, const Plan& plan, const RoutingOptions& options) {
  const std::optional<Routing> routing = route_fleets(airline, plan, options, Beyond::give_up);
  return routing && routing->connections.size() == plan.size();
}

bool is_in_doubt(const Case& airline, const Routing& routing) {
  bool fails = false;
  for (const FleetId fleet : routing.fleets.ids()) {
    const std::optional<FleetRouting>& found = routing.fleets[fleet];
    if (!found || has_enough(airline, fleet, *found)) continue;
    if (found->impossible || found->crowding == Crowding::proven || found->fewest > airline.fleets()[fleet].aircraft)
      return false;
    fails = true;
  }
  return fails;
}

std::optional<std::string> routing_fault(const Case& airline, FleetId fleet, const FleetRouting& routing) {
  if (has_enough(airline, fleet, routing)) return std::nullopt;
  const std::string& name = airline.fleets()[fleet].name;
  const int owned = airline.fleets()[fleet].aircraft;
  const int days = CheckCalendar(airline).every_days(fleet);
  const std::string checked = days == 1 ? "checked every day" : fmt::format("checked every {} days", days);
  if (routing.crowding != Crowding::none) return crowding_fault(airline, fleet, routing, checked);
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

std::vector<std::string> notes_on_todays_routing(const Case& airline, const Routing& today) {
  std::vector<std::string> notes;
  for (const FleetId fleet : today.fleets.ids()) {
    const auto fault = today.fleets[fleet] ? routing_fault(airline, fleet, *today.fleets[fleet]) : std::nullopt;
    if (fault) notes.push_back("In today's schedule, " + *fault + ".");
  }
  return notes;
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
      if (calendar.capacity(flight.destination) && (connections[id].booked & booking_of(date)) == 0) continue;
      const Minutes begins = slot->begins(date, flight.lands());
      checks.push_back({id, begins, begins + slot->length});
    }
  }
  return checks;
}

}  // namespace skyloom::core::network
