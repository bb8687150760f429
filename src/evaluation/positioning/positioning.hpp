#pragma once

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::evaluation {

/// Appends, for each fleet, the cheapest positioning flights that balance today's schedule, timed to need the fewest
/// aircraft. Nothing else changes but `costs`, which prices them for a fleet that has no hourly cost for them. Throws
/// `InputError` if there is no today's schedule. The method is in docs/method/routing.md.
CaseData with_positioning(CaseData data);

}  // namespace skyloom::core::evaluation
