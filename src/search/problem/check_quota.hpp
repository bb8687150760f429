#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "domain/case.hpp"
#include "search/problem/ids.hpp"

namespace skyloom::core::search {

/// Every aircraft needs its checks, so a fleet must spend enough nights at its bases. Its *surplus* is the nights that
/// a plan gives it less those that its aircraft need. That is linear in the strings that it flies and the aircraft that
/// stand at the count time, and no plan that can be routed has less than none.
struct CheckQuota {
  /// For each base, an `on_ground` rule at one minute that every check there includes.
  std::vector<Rule> minutes;
  double needed = 0;                     ///< By one aircraft, in a period.
  double of_spare = 0;                   ///< What an aircraft adds that stands at a base throughout.
  double penalty = 0;                    ///< For each missing night, in average fares.
  IdVector<AirportId, double> standing;  ///< What an aircraft adds that stands there at the count time.
  IdVector<StringId, double> flying;     ///< What a string adds, apart from the count times that it spans.

  /// Whole nights, where the fleet has `spare` aircraft that may wait at a base.
  double missing(double surplus, int spare) const {
    return std::max(0.0, std::ceil(-surplus - std::max(spare, 0) * of_spare - 1e-6));
  }
};

}  // namespace skyloom::core::search
