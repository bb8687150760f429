#pragma once

#include <optional>

#include "domain/meter.hpp"
#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// For each flight, the part of it that each fleet flies in some relaxation.
using FleetShares = IdVector<FlightId, IdVector<FleetId, double>>;

/// A flyable plan that differs little from a relaxation's, if one is found. It may take `seconds` where rules or
/// mandatory flights make that hard.
std::optional<Plan> nearest_plan(const SearchProblem& problem, const FleetShares& shares, double seconds, Meter& meter);

}  // namespace skyloom::core::search
