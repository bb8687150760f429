#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "domain/limits.hpp"
#include "network/rotations.hpp"

namespace skyloom::core::network {

/// What is known of the aircraft with which one fleet can make its checks.
struct FleetRouting {
  std::optional<int> aircraft;  ///< Of the rotations that were found, if any.
  int fewest = 0;               ///< Proven to be needed.
  bool impossible = false;      ///< Proven, with any number of aircraft.
  std::vector<FlightId> late;   ///< The flights that were overdue in the best attempt that failed.
};

struct RoutedFleet;

struct Routing {
  Connections connections;  ///< Empty if the plan does not balance.
  /// None for a fleet that needs no checks. Empty if the case has no maintenance, or the plan does not balance.
  IdVector<FleetId, std::optional<FleetRouting>> fleets;
  /// Each fleet's last search, with all that it depended on. It may be of an earlier plan, or of another case.
  IdVector<FleetId, std::shared_ptr<const RoutedFleet>> searches;
};

struct RoutingOptions {
  /// A fleet whose flights are as they were there is not routed again. That changes no result.
  const Routing* known = nullptr;
  Deadline deadline;  ///< A fleet that is not routed by then has none found.
  /// A fleet of any size that seems short of aircraft gets the MIP, for half of the time that is left.
  bool proving = false;
};

/// Rotations that make every check, with as few aircraft as can be found, which may be more than a fleet has. It is a
/// local search, and a MIP for a small fleet, so it is quick and repeatable.
Routing route_aircraft(const Case& airline, const Plan& plan, const RoutingOptions& options = {});

/// Whether `route_aircraft` would find that every fleet has enough. A no is quicker from here.
bool can_be_routed(const Case& airline, const Plan& plan);
/// The same, with what is `known`. After a yes that becomes this plan's routing.
bool can_be_routed(const Case& airline, const Plan& plan, Routing& known, const Deadline& deadline = {});

/// Why the fleet cannot make its checks, and the least remedy. None if it can.
std::optional<std::string> routing_fault(const Case& airline, FleetId fleet, const FleetRouting& routing);

std::vector<Check> checks_of(const Case& airline, const Plan& plan, const Connections& connections);

}  // namespace skyloom::core::network
