#pragma once

#include <optional>
#include <string>
#include <vector>

#include "skyloom/skyloom.hpp"

// What a study needs beyond the public API, so that its scenarios differ by their edits and not by the search's luck.
namespace skyloom::what_if {

/// `solve`, but a flight leaves the fleet that `options.start` gives it only for a gain that is more than noise.
Result solve_near_start(const Case& airline, const SolveOptions& options);

/// What a finished solve of the same case and options left, besides its plan.
struct EarlierRun {
  Plan plan;
  std::optional<double> bound;
  std::string stop;
  double seconds = 0;
};

/// That run's result, had it found the best of the `offered` plans, each under its scenario's name. None if no flyable
/// one is better than its own. A run that found none has an empty `plan`.
std::optional<Result> adopt_best(const Case& airline, const SolveOptions& options, const EarlierRun& earlier,
                                 const std::vector<std::pair<std::string, Plan>>& offered);

}  // namespace skyloom::what_if
