#pragma once

#include "network/maintenance/fleet_router.hpp"

namespace skyloom::core::network {

/// Routes the fleets together, within the capacity of their bases. It goes on from `apart`, where each had the bases to
/// itself, and leaves out a fleet that had no rotations even then.
RoutedFleet share_bases(const Case& airline, const CheckCalendar& calendar, const Plan& plan, const Routing& apart,
                        const RoutingOptions& options);

}  // namespace skyloom::core::network
