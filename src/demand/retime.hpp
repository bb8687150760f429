#pragma once

#include <vector>

#include "demand/shifted_flights.hpp"

namespace skyloom::core::demand {

/// Each shift earlier and later, in order. Throws `InputError` for a bad one, or too many.
std::vector<Minutes> both_ways(const std::vector<Minutes>& shifts);

struct CopiedCase {
  CaseData data;
  FlightVersions versions;
};

/// As `retime`, with only the copies that are offered. No shift is longer than `longest`.
CopiedCase with_copies(const Case& original, const OfferedShifts& offered, Minutes longest);

/// The case with an earlier and a later copy of each flight for each of `shifts`, as candidates in a choice with the
/// original, and with their itineraries. A plan that flies no copy earns what it did before. The case must have its
/// itineraries: see `needs_forecast`. Throws `InputError` for a bad shift; appends warnings. If
/// `only` lists any flights, the others keep their times, unless they are legs of the same through flight.
CaseData retime(CaseData data, const std::vector<Minutes>& shifts, Diagnostics& warnings,
                const std::vector<FlightId>& only = {});

}  // namespace skyloom::core::demand
