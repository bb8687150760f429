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

/// Adds to `data`, which starts as `original`'s, a copy of each flight for each signed shift, with its choice, costs,
/// through flight and place in the rules. Warns of the flights that cannot have copies, and throws if none can.
FlightVersions add_shifted_flights(CaseData& data, const Case& original, const std::vector<Minutes>& shifts,
                                   const std::vector<FlightId>& only, Diagnostics& warnings);

}  // namespace skyloom::core::demand
