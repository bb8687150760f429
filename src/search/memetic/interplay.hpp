#pragma once

#include <vector>

#include "search/estimator/judged_plan.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// A model of the revenue of any mixture of two plans, as some of the changes from the first to the second are made.
struct Interplay {
  /// Two changes that belong together, such as adding a flight and dropping its neighbour.
  struct Bond {
    int first = 0;
    int second = 0;
    double loss = 0;  ///< If just one of them is made.
  };

  Move changes;
  /// The mean of what each change adds when it is made first and when it is made last.
  std::vector<double> worths;
  std::vector<Bond> bonds;
};

/// If the meter is spent first, the model is left unfinished.
Interplay measure_interplay(const SearchProblem& problem, const JudgedPlan& from, const JudgedPlan& to, Meter& meter);

}  // namespace skyloom::core::search
