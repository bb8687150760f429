#pragma once

#include <span>
#include <vector>

#include "domain/case.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::network {

struct Routing;

/// Splits the flights on which `plan` differs from today's schedule into groups, each of which is flyable when it alone
/// is applied to today. Empty if there is no today's schedule, no difference, or the plan is not flyable. Past the
/// deadline it stops splitting, and the groups are still flyable.
std::vector<std::vector<FlightId>> split_changes(const Case& airline, const Plan& plan, const Deadline& deadline = {},
                                                 const Routing* known = nullptr);

/// Joins some of the groups of `split_changes` into a few larger ones, each still flyable alone but for its checks.
std::vector<std::vector<FlightId>> join_groups(const Case& airline, const Plan& plan,
                                               std::span<const std::vector<FlightId>> groups);

/// The same, but that a joined group which cannot be routed by the deadline is left in its parts.
std::vector<std::vector<FlightId>> join_routable_groups(const Case& airline, const Plan& plan,
                                                        std::span<const std::vector<FlightId>> groups,
                                                        const Deadline& deadline, const Routing* known);

/// Today's schedule with the plan's decisions on `flights`.
Plan today_with(const Case& airline, const Plan& plan, const std::vector<FlightId>& flights);

}  // namespace skyloom::core::network
