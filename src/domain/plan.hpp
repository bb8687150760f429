#pragma once

#include "domain/ids.hpp"

namespace skyloom::core {

/// A fleet, or none, for every flight.
using Plan = IdVector<FlightId, FleetId>;

}  // namespace skyloom::core
