#pragma once

#include <functional>
#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::evaluation {

/// What each market's demand is multiplied by.
using DemandFactors = IdVector<MarketId, double>;

struct Draws {
  int count = 0;
  int together = 1;  ///< They count only in whole groups of so many.
  std::function<DemandFactors(int draw)> factors;
};

/// A schedule at mean demand, and the case that it was scored in. Its ids may go on beyond that case's.
struct ScoredIn {
  const Case* airline = nullptr;
  const Evaluation* schedule = nullptr;
  IdVector<MarketId, MarketId> drawn_as;  ///< Whose factor each of the case's markets takes. If empty, its own.
};

struct DrawnSchedule {
  std::vector<double> contributions;  ///< On each draw that was reached.
  Evaluation mean;
};

/// Solves the passenger mix of each schedule, given at mean demand, on the same draws. Of `limits` it uses the
/// deadline, the threads and the progress callback. A run that is stopped keeps the first few groups, and at least one.
/// Nothing else depends on the threads or the clock.
std::vector<DrawnSchedule> score_on_draws(const std::vector<ScoredIn>& schedules, const Draws& draws,
                                          const Limits& limits);

}  // namespace skyloom::core::evaluation
