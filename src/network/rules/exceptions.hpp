#pragma once

#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::network {

/// The days that an `exceptions` rule looks at, for each flight that has two or more of them. The rule's `fleet` filter
/// is left to the caller.
std::vector<std::vector<FlightId>> matching_series(const Case& airline, const Rule& rule);

/// For each flight that matches a rule, the days on which it is flown, less those on which its commonest fleet flies
/// it. By default all match. Zero in a daily case.
int count_exceptions(const Case& airline, const Plan& plan, const Rule& rule = {});

}  // namespace skyloom::core::network
