#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/ssim/ssim_changes.hpp"

// What a receiver of an export should be told.
namespace skyloom::core::io::ssim {

/// Reads an export back. Warns of the airline's flights around `range` that use a number twice in a day, or lie outside
/// their season, unless the `original` legs did so too.
void review_export(std::string_view bytes, const std::vector<Leg>& original, const std::string& airline,
                   DateRange range, Diagnostics& warnings);

/// Warns of the aircraft that are missing where the plan, which is flown on `dates`, takes over from the file's `legs`
/// or hands back to them.
void warn_of_missing_aircraft(const Case& airline, const Plan& plan, const PlanChanges& changes,
                              const std::set<Date>& dates, const std::vector<const Leg*>& legs, Diagnostics& warnings);

}  // namespace skyloom::core::io::ssim
