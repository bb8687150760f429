#pragma once

#include <vector>

#include "search/estimator/load_curve.hpp"
#include "search/estimator/mix_dual.hpp"

namespace skyloom::core::search {

/// Estimates a plan's revenue by coordinate descent on the mix's dual: one seat price (a bid price) at a time, and only
/// near what has changed.
class Estimator {
 public:
  Estimator(const SearchProblem& problem, float band);

  const MixDual& dual() const { return dual_; }
  MixDual& dual() { return dual_; }

  /// Flies the pool with these seats. `price` is a guess, used if it was not flown.
  void fly(PoolId pool, float seats, float price);
  void cancel(PoolId pool);

  /// Re-prices until no pool promises a fall of `tolerance`. Returns false as soon as the value is below `floor`:
  /// as any prices bound the revenue from above, that is final.
  bool settle(double floor, double tolerance);
  /// Re-prices one pool if that promises a fall of `tolerance`, and keeps the result.
  void polish(PoolId pool, double tolerance);

 private:
  double expected_gain(PoolId pool) const;
  void enlist_disturbed(double tolerance);
  PoolId most_promising(double tolerance);
  float planned_change(PoolId pool);
  void reprice(PoolId pool, double tolerance);

  EstimatorParams params_;
  MixDual dual_;
  LoadCurve curve_;
  IdVector<PoolId, float> usual_sensitivity_;
  /// How far each pool's price moved for each traveller shed, when it was last re-priced.
  IdVector<PoolId, float> sensitivity_;
  std::vector<PoolId> waiting_;
  IdVector<PoolId, char> is_waiting_;
};

}  // namespace skyloom::core::search
