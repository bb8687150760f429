#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "domain/limits.hpp"
#include "network/rotations.hpp"

namespace skyloom::core::network {

/// Whether a fleet finds no room at bases that have a capacity.
enum class Crowding { none, suspected, proven };

/// What is known of the aircraft with which one fleet can make its checks.
struct FleetRouting {
  std::optional<int> aircraft;  ///< Of the rotations that were found, if any.
  int fewest = 0;               ///< Proven to be needed.
  bool impossible = false;      ///< Proven, with any number of aircraft.
  std::vector<FlightId> late;   ///< The flights that were overdue in the best attempt that failed.
  Crowding crowding = Crowding::none;
};

struct RoutedFleet;

struct Routing {
  Connections connections;  ///< Empty if the plan does not balance.
  /// None for a fleet that needs no checks. Empty if the case has no maintenance, or the plan does not balance.
  IdVector<FleetId, std::optional<FleetRouting>> fleets;
  /// Each fleet's last search, with all that it depended on. It may be of an earlier plan, or of another case.
  IdVector<FleetId, std::shared_ptr<const RoutedFleet>> searches;
  /// The last search of all fleets together, where bases have a capacity.
  std::shared_ptr<const RoutedFleet> shared;
  std::vector<std::shared_ptr<const RoutedFleet>> kept;

  /// Has this routing, and each that is made from it, remember the searches of another.
  void keep(const Routing& other);
};

struct RoutingOptions {
  /// A fleet whose flights are as they were there is not routed again. That changes no result, but that it
  /// passes on rotations that only `proving` found.
  const Routing* known = nullptr;
  Deadline deadline;  ///< A fleet that is not routed by then has none found.
  /// A fleet of any size that seems short of aircraft gets the MIP, for half of the time that is left.
  bool proving = false;
  std::optional<double> work;  ///< For each of those MIPs, where the clock must not end it.
};

/// The deadline for routing a plan that it would be a pity to lose: a moment after this one, or from now if that is
/// past.
Deadline with_grace(const Deadline& deadline);

/// Rotations that make every check, with as few aircraft as can be found, which may be more than a fleet has. It is a
/// local search, and a MIP for a small fleet, so it is quick and repeatable.
Routing route_aircraft(const Case& airline, const Plan& plan, const RoutingOptions& options = {});

/// Whether `route_aircraft` would find that every fleet has enough. A no is quicker from here.
bool can_be_routed(const Case& airline, const Plan& plan);
/// The same, with what is `known`. After a yes that becomes this plan's routing.
bool can_be_routed(const Case& airline, const Plan& plan, Routing& known, const Deadline& deadline = {});

/// The same for one of many plans, where a wrong no costs little: no fleet alone gets a MIP.
bool is_easily_routed(const Case& airline, const Plan& plan, const RoutingOptions& options);

/// Whether a fleet is not routed, and yet none is proven unable to be. Only then can `proving` make a plan flyable.
bool is_in_doubt(const Case& airline, const Routing& routing);

/// Why the fleet cannot make its checks, and the least remedy. None if it can.
std::optional<std::string> routing_fault(const Case& airline, FleetId fleet, const FleetRouting& routing);

/// A sentence for each fleet that fails.
std::vector<std::string> notes_on_todays_routing(const Case& airline, const Routing& today);

std::vector<Check> checks_of(const Case& airline, const Plan& plan, const Connections& connections);

}  // namespace skyloom::core::network
