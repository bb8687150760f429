#pragma once

#include <optional>
#include <vector>

#include "search/estimator/fleet_values.hpp"

namespace skyloom::core::search {

/// For lines that no short exchange brings to a base. A MIP has the checks of each fleet with `stubborn` flights, and
/// may change the flights of all fleets that can fly those, the flights that are not flown, and those that join the
/// stubborn ones' airports to a base. Other fleets' checks are left to the caller. None if it finds no plan, or is too
/// large.
std::optional<Plan> refleet_by_mip(const Case& airline, const Plan& plan, const FleetValues& values,
                                   const IdVector<FleetId, std::vector<FlightId>>& stubborn, const Limits& limits);

}  // namespace skyloom::core::search
