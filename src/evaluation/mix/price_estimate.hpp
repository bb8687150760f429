#pragma once

#include <span>
#include <vector>

#include "domain/evaluation.hpp"
#include "evaluation/mix/core_mix.hpp"

namespace skyloom::core::evaluation {

/// A mix and seat prices near the optimum.
struct PriceEstimate {
  std::vector<double> prices;
  std::vector<double> radius;  ///< How far out each price may be.
  std::vector<double> sent;    ///< Empty for a problem too small to need an estimate.
};

/// Takes first-order steps on ever smaller cores, as each price settles within a shrinking radius. `hint` may be empty.
PriceEstimate estimate_prices(const MixProblem& problem, const SeatRows& rows, std::span<const double> hint);
/// The same from the optimum of a like problem. Only the prices of pools that no longer fit it start with much doubt.
PriceEstimate estimate_prices(const MixProblem& problem, const SeatRows& rows, const Mix& last);

}  // namespace skyloom::core::evaluation
