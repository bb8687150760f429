#pragma once

#include "search/construction/fleet_assignment.hpp"

namespace skyloom::core::solve {

/// What each flight would earn with each fleet, flown whole, beside a relaxation's other flights. A connection pays its
/// fare less the seat prices of its other flights, and comes only as far as they are flown.
search::ByFlightAndFleet bid_price_profits(const Case& airline, const IdVector<PoolId, double>& seat_prices,
                                           const IdVector<FlightId, double>& flown);

}  // namespace skyloom::core::solve
