#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::demand {

struct ShiftedFlight {
  FlightId flight;
  Minutes shift = 0;
};

/// For each original flight: itself, unshifted, and then its copies.
using FlightVersions = IdVector<FlightId, std::vector<ShiftedFlight>>;

/// For each flight, the signed shifts of its copies. The legs of a through flight must have the same.
using OfferedShifts = IdVector<FlightId, std::vector<Minutes>>;

/// Those of `only`, or of all flights if it is empty, that can have copies, with their through legs. Warns of the
/// others, and throws if none can.
IdVector<FlightId, char> movable_flights(const Case& airline, const std::vector<FlightId>& only, Diagnostics& warnings);

/// Adds the copies to `data`, which starts as `original`'s, with their choices, costs, through flights and places in
/// the rules.
FlightVersions add_shifted_flights(CaseData& data, const Case& original, const OfferedShifts& offered);

}  // namespace skyloom::core::demand
