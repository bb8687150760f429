#pragma once

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"

// What an imported timetable implies about its fleets.
namespace skyloom::core::io {

/// Gives each fleet a turn time and the aircraft that its flights then need, and says that these are a draft.
void draft_fleets(CaseData& data, Diagnostics& warnings);

/// Gives each fleet the aircraft that today's schedule needs, as after positioning flights are added.
void count_draft_aircraft(CaseData& data);

/// A case's day repeats, so as many aircraft must leave each airport as land there.
void warn_of_imbalance(const CaseData& data, Diagnostics& warnings);

}  // namespace skyloom::core::io
