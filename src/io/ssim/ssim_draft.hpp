#pragma once

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"

// What an imported timetable implies about its fleets.
namespace skyloom::core::io::ssim {

/// Gives each fleet a turn time and the aircraft that its flights then need, and says that these are a draft.
void draft_fleets(CaseData& data, Diagnostics& warnings);

/// A case is one day that repeats, so as many aircraft must leave each airport as land there.
void warn_of_imbalance(const CaseData& data, Diagnostics& warnings);

}  // namespace skyloom::core::io::ssim
