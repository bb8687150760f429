#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solve/optimise.hpp"

namespace skyloom::core::solve {

/// The airline's own schedule evaluation model: each itinerary's demand for a plan. It throws `InputError` on failure.
using ScheduleEvaluator = std::function<IdVector<ItineraryId, double>(const Case&, const Plan&, const Deadline&)>;

struct SolveSettings {
  Model model = Model::direct;
  Algorithm algorithm = Algorithm::best;
  int rounds = 5;  ///< Of Figure 4, at most.
  Limits limits;
  std::optional<Plan> start;
  ScheduleEvaluator evaluator;  ///< If empty, the built-in one.
  search::Anchor anchor;
  std::vector<int> steps;  ///< See `plan_steps`.
  bool ignores_spread = false;
  std::vector<Plan> others;  ///< More plans to beat, besides the start.
  /// For a case that is part of a wider problem: restates the status and the bound for that.
  std::function<void(Optimum&)> qualify;
};

/// Optimises and then analyses. Returns by the deadline, with the plan checked and judged exactly, beside today's
/// schedule. With a spread it has its expected figures too, and the model `direct` maximises the expected contribution.
Result solve(const Case& airline, const SolveSettings& settings);

}  // namespace skyloom::core::solve
