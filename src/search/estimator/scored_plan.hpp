#pragma once

#include <vector>

#include "domain/meter.hpp"
#include "evaluation/evaluate.hpp"
#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// A flyable plan with the estimator's view of it, in average fares.
struct ScoredPlan {
  Assignment assignment;
  PoolPrices seat_prices;
  double estimate = 0;
};

/// The plan's seat prices in the case's currency, as a hint for the passenger mix LP.
evaluation::SeatPrices price_hint(const SearchProblem& problem, const ScoredPlan& plan);

/// The plan with its exact objective and seat prices, from the passenger mix LP.
ScoredPlan scored_exactly(const SearchProblem& problem, const ScoredPlan& plan, Meter& meter);

}  // namespace skyloom::core::search
