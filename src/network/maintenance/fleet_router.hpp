#pragma once

#include <utility>
#include <vector>

#include "network/maintenance/check_calendar.hpp"
#include "network/maintenance/routing.hpp"

namespace skyloom::core::network {

struct FleetToRoute {
  const Case& airline;
  const CheckCalendar& calendar;
  const Plan& plan;
  FleetId fleet;
  const Connections& start;  ///< With no spare aircraft.
};

struct RoutedFleet {
  FleetRouting found;
  std::vector<std::pair<FlightId, Onward>> connections;  ///< Empty where no rotations were found.
  std::vector<int> inputs;  ///< All that it depends on. Empty if the deadline cut it short.
  IdVector<FleetId, std::optional<FleetRouting>> together;  ///< In place of `found`, for fleets that share bases.
  bool proved = false;                                      ///< Whether it took `proving` to find enough.
};

// A MIP with this many flights, times the days between checks, takes a fraction of a second.
inline constexpr std::size_t kSmallRouting = 300;
inline constexpr int kSmallRoutingNodes = 500;

/// What to do once the fleet's own aircraft have proved too few. To `give_up` is to stop, and to try no MIP.
enum class Beyond { give_up, stop, go_on };

RoutedFleet route_fleet(const FleetToRoute& task, Beyond beyond, const Deadline& deadline);

/// Looks for rotations with fewer aircraft, and raises the proven number, unless the two are equal already.
void settle_by_mip(const FleetToRoute& task, RoutedFleet& routed, const Deadline& deadline,
                   std::optional<int> node_limit = {}, std::optional<double> work = {});

}  // namespace skyloom::core::network
