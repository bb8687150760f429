#pragma once

#include <optional>

#include "domain/meter.hpp"
#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// A number for each flight with each fleet.
using ByFlightAndFleet = IdVector<FlightId, IdVector<FleetId, double>>;

/// The classic fleet assignment, with no regard to passengers: a flyable plan whose `profits`, in the case's currency,
/// have a high sum, if one is found. It may take `seconds` where rules or mandatory flights make that hard.
std::optional<Plan> assign_fleets(const SearchProblem& problem, const ByFlightAndFleet& profits, double seconds,
                                  Meter& meter);

}  // namespace skyloom::core::search
