#pragma once

#include <functional>
#include <optional>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::solve {

enum class Algorithm { best, paper };

/// The airline's own schedule evaluation model: each itinerary's demand for a plan. It throws `InputError` on failure.
using ScheduleEvaluator = std::function<IdVector<ItineraryId, double>(const Case&, const Plan&, const Deadline&)>;

struct SolveSettings {
  Model model = Model::direct;
  Algorithm algorithm = Algorithm::best;
  int rounds = 5;  ///< Of Figure 4, at most.
  Limits limits;
  std::optional<Plan> start;
  ScheduleEvaluator evaluator;    ///< If empty, the built-in one.
  bool explains = true;           ///< Whether the result gets its change groups and estimates.
  bool stays_near_start = false;  ///< See `search::search_near`.
};

/// Returns by the deadline, with the plan checked and judged exactly, beside today's schedule. With a spread it has its
/// expected figures too, and the model `direct` maximises the expected contribution.
Result solve(const Case& airline, const SolveSettings& settings);

/// The same, with no regard to any spread.
Result solve_for_mean_demand(const Case& airline, const SolveSettings& settings);

}  // namespace skyloom::core::solve
