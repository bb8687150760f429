#pragma once

#include "calibration/factors.hpp"
#include "calibration/loads.hpp"

namespace skyloom::core::calibration {

/// A full flight says only that its demand is large. The fit never takes that beyond this many times its seats.
inline constexpr double kMostDemandForASeat = 1.5;

/// The relative standard deviation of an observation about the model's `expected` passengers.
double noise_of(const Observation& seen, const Loads& loads, double expected, double elasticity = 1);

/// Finds the likeliest factors, given the observations, by Gauss and Newton's method. It refers to its arguments.
class DemandFit {
 public:
  /// A `forecast` may itself put more demand on a flight than the fit would.
  DemandFit(const Case& airline, const Observations& observations, bool forecast);

  /// If the demand, whose `loads` these are, is of quite another size than the traffic, scales it all and says so.
  bool rescale(const Loads& loads);
  /// Takes a few steps from `loads`, which are those of `on_paths`. A `wary` step hardly heeds rows that it is far
  /// from.
  void improve(Loads loads, bool wary);

  /// What each path's demand is multiplied by.
  const IdVector<PathId, double>& on_paths() const { return on_paths_; }
  double on_market(MarketId market) const;
  double on_day(int day) const;
  double overall() const;

 private:
  class Step;
  void set_factors(const IdVector<PathId, double>& unfitted);

  const Case& airline_;
  const Observations& observations_;
  bool forecast_;
  Factors factors_;
  Factors::Values values_;
  IdVector<PathId, double> on_paths_;
  IdVector<PoolId, double> most_seats_;  ///< Today's, or on any date.
};

}  // namespace skyloom::core::calibration
