#pragma once

#include <vector>

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::demand {

/// The case with an earlier and a later copy of each flight for each of `shifts`, as candidates in a choice with the
/// original, and with their itineraries. A plan that flies no copy earns what it did before. The case must have its
/// itineraries: see `needs_forecast`. Throws `InputError` for a bad shift; appends warnings. If
/// `only` lists any flights, the others keep their times, unless they are legs of the same through flight.
CaseData retime(CaseData data, const std::vector<Minutes>& shifts, Diagnostics& warnings,
                const std::vector<FlightId>& only = {});

}  // namespace skyloom::core::demand
