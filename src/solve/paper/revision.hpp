#pragma once

#include <map>
#include <vector>

#include "solve/evaluator.hpp"
#include "solve/problem.hpp"

namespace skyloom::core::solve {

/// Steps 5 and 6 of Figure 4: finds the markets whose revenue a model estimates worst, and revises them.
class Reviser {
 public:
  Reviser(Problem& problem, const PlanEvaluator& evaluator, Algorithm algorithm);

  /// False if Figure 4 does not apply to the model, or if the model and the evaluator agree on every schedule.
  bool has_work() const;
  /// Learns from one judged plan. Returns the number of itineraries whose corrections or rates changed.
  int revise(const Evaluation& judged);

 private:
  /// The demands of a market's itineraries that the evaluator gave, by the paths that were dropped.
  using Observations = std::map<std::vector<PathId>, std::vector<double>>;

  int revise_corrections(const Evaluation& judged);
  void fit_corrections(MarketId market);
  int revise_rates(const Evaluation& judged);

  Problem& problem_;
  const PlanEvaluator& evaluator_;
  Algorithm algorithm_;
  std::map<MarketId, Observations> observed_;
};

}  // namespace skyloom::core::solve
