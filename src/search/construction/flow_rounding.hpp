#pragma once

#include "search/aircraft_lp/diving_lp.hpp"

namespace skyloom::core::search {

/// Rounds a dive at any point of its course, one fleet at a time, each by a network flow. It is quick and cannot fail:
/// the result balances, has the aircraft, and exceeds no hard maximum that dropping flights could mend. But it may
/// leave out a mandatory flight, or break another rule.
Assignment round_by_flows(const SearchProblem& problem, const DivingLp& dive, Meter& meter);

}  // namespace skyloom::core::search
