#pragma once

#include <optional>

#include "domain/evaluation.hpp"

namespace skyloom::core {

/// One schedule under random demand.
struct ExpectedSchedule {
  Evaluation mean;                       ///< Every figure is a mean over the draws. It lists no redirections.
  std::optional<double> standard_error;  ///< Of its contribution. None if there were too few draws to tell.
};

/// What the optimiser saw of random demand: a few samples, for which its plan is made.
struct SampledObjective {
  int samples = 0;
  double objective = 0;         ///< The plan's mean contribution on them, less penalties.
  std::optional<double> bound;  ///< On that figure. It proves nothing about the expected contribution.
};

/// A plan and today's schedule, on the same draws of demand, which no optimiser has seen.
struct Expected {
  int draws = 0;
  ExpectedSchedule plan;
  std::optional<ExpectedSchedule> today;
  std::optional<double> gain_error;         ///< The standard error of the plan's gain on today.
  std::optional<SampledObjective> planned;  ///< None unless the plan was made for random demand.

  std::optional<double> gain() const {
    return today ? std::optional(plan.mean.contribution() - today->mean.contribution()) : std::nullopt;
  }
};

}  // namespace skyloom::core
