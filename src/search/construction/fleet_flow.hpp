#pragma once

#include <vector>

#include "search/aircraft_lp/aircraft_lp.hpp"

namespace skyloom::core::search {

/// An arc of the aircraft LP that a fleet may take, and what that would earn.
struct ArcOffer {
  int arc = 0;
  double profit = 0;
};

/// The strings among those offered that one fleet should fly: they balance, and it has the aircraft for them. It is the
/// best circulation at a price on each aircraft, which a bisection sets so that the aircraft suffice.
std::vector<StringId> fly_one_fleet(const SearchProblem& problem, const AircraftLp& lp, FleetId fleet,
                                    const std::vector<ArcOffer>& offers, Meter& meter);

}  // namespace skyloom::core::search
