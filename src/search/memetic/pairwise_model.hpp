#pragma once

#include <vector>

#include "search/estimator/scored_plan.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// A quadratic model of the revenue of any mixture of two plans, as some of the changes from the first to the second
/// are made.
struct PairwiseModel {
  /// Two changes that belong together, such as adding a flight and dropping its neighbour.
  struct PairTerm {
    int first = 0;
    int second = 0;
    double loss = 0;  ///< If just one of them is made.
  };

  Move changes;
  /// The mean of what each change adds when it is made first and when it is made last.
  std::vector<double> linear;
  std::vector<PairTerm> pairwise;
};

/// If the meter is spent first, the model is left unfinished.
PairwiseModel fit_pairwise_model(const SearchProblem& problem, const ScoredPlan& from, const ScoredPlan& to,
                                 Meter& meter);

}  // namespace skyloom::core::search
