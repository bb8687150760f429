#pragma once

#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::calibration {

/// The logarithms of the factors that correct a forecast. A path takes those of its market and its market's airports,
/// and the mean of those of its flights: their routes, numbers, days, hours and cabins. Each is expected to be near
/// zero, within a deviation of its own. So what is not observed takes the factors that it shares with what is.
class Factors {
 public:
  using Values = std::vector<double>;

  /// It refers to the case.
  explicit Factors(const Case& airline);

  std::size_t size() const { return variances_.size(); }
  const Values& variances() const { return variances_; }
  /// The place of the factor on everything, and of that on one day of a week.
  static constexpr std::size_t kOverall = 0;
  static std::size_t of_day(int day) { return static_cast<std::size_t>(day); }

  IdVector<PathId, double> on_paths(const Values& values) const;
  /// The transpose of `on_paths`.
  Values from_paths(const IdVector<PathId, double>& values) const;
  /// Without any flight's.
  double on_market(MarketId market, const Values& values) const;

 private:
  using Places = std::vector<std::size_t>;
  class Builder;

  const Case& airline_;
  Values variances_;
  IdVector<MarketId, Places> of_market_;
  IdVector<PoolId, Places> of_pool_;
  std::size_t connecting_ = 0;
};

}  // namespace skyloom::core::calibration
