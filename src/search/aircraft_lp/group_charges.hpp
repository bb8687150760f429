#pragma once

#include <vector>

#include "search/aircraft_lp/aircraft_lp.hpp"

namespace skyloom::core::search {

/// Stands in for `fleet_types` during a dive. Each arc is charged the slope of a smoothed count at the mean flows,
/// at a price that rises while the count is above its maximum.
class GroupCharges {
 public:
  explicit GroupCharges(const SearchProblem& problem);

  /// `progress` is the dive's, from 0 to 1.
  Ticks update(const std::vector<AircraftLp::Arc>& arcs, const std::vector<float>& flows, double progress);
  float of(const AircraftLp::Arc& arc) const;

 private:
  const SearchProblem* problem_;
  std::vector<ConcaveGroup> groups_;
  std::vector<double> sums_;    ///< By part.
  std::vector<float> charges_;  ///< By part.
  std::vector<double> prices_;  ///< By side row.
  double progress_ = 0;
};

}  // namespace skyloom::core::search
