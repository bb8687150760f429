#pragma once

#include <vector>

#include "domain/timeline.hpp"

// Where a timeline does not balance, the aircraft on the ground grow or shrink by the same number in every period.
namespace skyloom::core::evaluation {

/// For each arrival too many, the time from which one more aircraft is never needed there again.
std::vector<PeriodTime> spare_times(const Timeline& timeline);

/// For each departure too many, the time at which one more aircraft is first missing.
std::vector<PeriodTime> wanting_times(const Timeline& timeline);

}  // namespace skyloom::core::evaluation
