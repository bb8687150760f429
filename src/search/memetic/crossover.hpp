#pragma once

#include "search/estimator/scored_plan.hpp"
#include "search/support/rng.hpp"

namespace skyloom::core::search {

/// Optimised crossover: a flyable plan that gives each string its fleet in one of two flyable plans, and is at least as
/// good as both. They must have been scored exactly, and so is the result.
ScoredPlan crossover(const SearchProblem& problem, const ScoredPlan& one, const ScoredPlan& other, SearchRng& rng,
                     Meter& meter);

}  // namespace skyloom::core::search
