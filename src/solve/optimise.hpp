#pragma once

#include <optional>
#include <string>
#include <vector>

#include "network/maintenance/routing.hpp"
#include "solve/problem.hpp"

namespace skyloom::core::solve {

enum class Algorithm { best, paper };

/// What earlier stages found. The outcome is no worse than any of these plans, or today's schedule, that can be flown.
struct Start {
  std::optional<Plan> plan;  ///< If it cannot be flown, it is repaired.
  std::vector<Plan> others;
  const Evaluation* today = nullptr;  ///< If it is already judged, in this very case and by the built-in demand.
  std::optional<double> bound;
  network::Routing routing;  ///< What is known of the routing of these plans.
  bool is_solved = false;    ///< Whether `plan` comes from a solve of a like problem, so that a fresh one is no better.
};

/// What an optimiser hands to `analyse`. See `Result` for the fields.
struct Optimum {
  Status status = Status::no_plan;
  Stop stop = Stop::finished;
  std::optional<Evaluation> plan;  ///< Its mix has the seat prices.
  std::optional<double> model_objective;
  std::optional<double> bound;  ///< On `Problem::worth`.
  std::vector<std::string> notes;
  Model model = Model::direct;
  std::optional<Evaluation> today;  ///< If it was judged on the way.
  std::optional<GenerationStats> generation;
  std::vector<Iteration> iterations;
  std::optional<SampledObjective> planned;
  std::vector<Step> steps;
  network::Routing routing;                   ///< It remembers that of the plan.
  std::optional<Evaluation> for_mean_demand;  ///< The plan from which one for random demand went on.
  std::optional<Expected> expected;           ///< If the plan has been scored on draws.
};

/// Improves a plan and a bound until they meet or the limits end. The plan is scored in the problem's own eyes.
Optimum optimise(const Problem& problem, const Start& start, const Limits& limits,
                 Algorithm algorithm = Algorithm::best);

}  // namespace skyloom::core::solve
