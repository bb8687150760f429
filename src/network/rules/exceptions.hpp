#pragma once

#include <vector>

#include "network/rules/grouped_count.hpp"

// The counts that compare a flight's days. A retimed flight is still the same flight: the alternatives of a choice that
// share a route count as one day of the first of them that is no candidate.
namespace skyloom::core::network {

/// The dated flight that this one is a retimed copy of, or else itself. It stands for their day.
FlightId original_of(const Case& airline, FlightId flight);

/// The dated flights that a rule looks at, for each flight that has two or more days of them. The rule's `fleet` filter
/// is left to the caller.
std::vector<std::vector<FlightId>> matching_series(const Case& airline, const Rule& rule);

/// For each flight that matches a rule, the days on which it is flown, less those on which its commonest fleet flies
/// it. By default all match. Zero in a daily case.
int count_exceptions(const Case& airline, const Plan& plan, const Rule& rule = {});

GroupedCount time_exception_groups(const Case& airline, const Rule& rule);
GroupedCount day_exception_groups(const Case& airline, const Rule& rule);

}  // namespace skyloom::core::network
