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

  /// Gives the flight these seats. `price` is a guess, used if it was not flown.
  void fly(int flight, float seats, float price);
  void cancel(int flight);

  /// Re-prices until no flight promises a fall of `tolerance`. Returns false as soon as the value is below `floor`:
  /// as any prices bound the revenue from above, that is final.
  bool settle(double floor, double tolerance);
  /// Re-prices one flight if that promises a fall of `tolerance`, and keeps the result.
  void polish(int flight, double tolerance);

 private:
  double expected_gain(int flight) const;
  void enlist_disturbed(double tolerance);
  int most_promising(double tolerance);
  float planned_change(int flight);
  void reprice(int flight, double tolerance);

  EstimatorParams params_;
  MixDual dual_;
  LoadCurve curve_;
  float usual_sensitivity_;
  /// How far each flight's price moved for each traveller shed, when it was last re-priced.
  std::vector<float> sensitivity_;
  std::vector<int> waiting_;
  std::vector<char> is_waiting_;
};

}  // namespace skyloom::core::search
