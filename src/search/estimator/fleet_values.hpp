#pragma once

#include "evaluation/evaluate.hpp"
#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// A linear guess at what each flight earns with each fleet, beyond not being flown.
using FleetValues = IdVector<FlightId, IdVector<FleetId, double>>;

/// Beside a plan's other flights, at its seat prices. A string's value goes to its first flight.
FleetValues values_around(const SearchProblem& problem, const Plan& plan, const evaluation::SeatPrices& prices,
                          Meter& meter);

}  // namespace skyloom::core::search
