#pragma once

#include "search/estimator/judged_plan.hpp"
#include "search/support/rng.hpp"

namespace skyloom::core::search {

/// A flyable plan that gives each trip its owner in one of two flyable plans, and is at least as good as both.
/// They must have been scored exactly, and so is the result.
JudgedPlan cross(const SearchProblem& problem, const JudgedPlan& one, const JudgedPlan& other, SearchRng& rng,
                 Meter& meter);

}  // namespace skyloom::core::search
