#pragma once

#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::network {

/// The days that an `exceptions` rule looks at, for each flight that has two or more of them. The rule's `fleet` filter
/// is left to the caller.
std::vector<std::vector<FlightId>> matching_series(const Case& airline, const Rule& rule);

/// The days on which one flight is flown, less those on which its commonest fleet flies it. Only the days flown by
/// `fleets` count, unless that is empty.
int exceptions_among(const std::vector<FlightId>& days, const Plan& plan, const std::vector<FleetId>& fleets = {});

/// The sum of those over the flights that match a rule; by default, over all. Zero in a daily case.
int count_exceptions(const Case& airline, const Plan& plan, const Rule& rule = {});

}  // namespace skyloom::core::network
