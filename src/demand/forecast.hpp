#pragma once

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::demand {

/// Whether the case has market sizes and no itineraries, so that it must be forecast before it is solved.
bool needs_forecast(const CaseData& data);

/// The case with itineraries, demand and shares built by QSI for every market that has a size. Other markets keep
/// theirs. In a week it also settles each `span` that is open. Throws `InputError` for an unknown or bad weight and for
/// markets that cannot be forecast; appends warnings.
CaseData forecast(CaseData data, Diagnostics& warnings);

}  // namespace skyloom::core::demand
