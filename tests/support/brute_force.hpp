#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "evaluation/evaluate.hpp"
#include "network/flyability.hpp"
#include "solve/solve.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::inline fixtures {

/// The most that `worth` gives any flyable plan, where it gives one anything.
inline std::optional<double> best_flyable(const Case& airline,
                                          const std::function<std::optional<double>(const Plan&)>& worth) {
  std::optional<double> best;
  for_each_balanced_plan(airline, [&](const Plan& plan) {
    if (network::check_flyability(airline, plan).flyable()) best = std::max(best, worth(plan));
  });
  return best;
}

inline std::optional<double> brute_force(const Case& airline, const demand::PassengerModel& model) {
  return best_flyable(airline,
                      [&](const Plan& plan) { return evaluation::evaluate(airline, model, plan).objective(); });
}

inline double rounding_of(double value) { return 1e-6 * std::max(1000.0, std::abs(value)); }

inline double objective_of(const Result& result) { return *result.model_objective - result.plan->penalties; }

inline Result solve_once(const Case& airline, Model model, solve::Algorithm algorithm = solve::Algorithm::best) {
  return solve::solve(airline, {.model = model, .algorithm = algorithm, .rounds = 1});
}

}  // namespace skyloom::core::inline fixtures
