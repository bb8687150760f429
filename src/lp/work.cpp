#include "lp/work.hpp"

#include <algorithm>

namespace skyloom::core::lp {

long nonzeros_of(const LinearModel& model) {
  long nonzeros = 0;
  for (const Row& row : model.rows) nonzeros += std::ssize(row.terms);
  return nonzeros;
}

double root_seconds(const LinearModel& model) {
  const auto rows = static_cast<double>(model.rows.size());
  return 1e-5 * static_cast<double>(nonzeros_of(model)) + 5e-8 * rows * rows;
}

double node_seconds(const LinearModel& model) { return (root_seconds(model) + 1e-5) / 10; }

bool can_begin(const LinearModel& model, std::optional<double> work) {
  return within_work({}, model, work).root_limit != 0;
}

MipOptions within_work(MipOptions options, const LinearModel& model, std::optional<double> work, double least) {
  constexpr double kStepsInARoot = 5;        // Rounds of cuts that cost as much as the first LP.
  constexpr double kMostStepsInAUnit = 100;  // However small the model.
  constexpr double kRootsForUncounted = 50;  // What HiGHS may spend where nothing is counted.
  constexpr double kMost = 1e9;
  if (!work) return options;
  const double units = std::max(least, *work);
  const double roots = units / root_seconds(model);
  const auto nodes = static_cast<int>(std::clamp(units / node_seconds(model), 1.0, kMost));
  options.node_limit = std::min(options.node_limit.value_or(nodes), nodes);
  options.root_limit = static_cast<int>(std::min({kStepsInARoot * roots, kMostStepsInAUnit * units, kMost}));
  options.only_counted_steps = roots < kRootsForUncounted;
  return options;
}

double work_done(const Solver& solver, const LinearModel& model) {
  constexpr double kSetUpSeconds = 0.005;
  constexpr double kIterationSeconds = 1e-4;  // With its share of cuts and heuristics.
  return kSetUpSeconds + root_seconds(model) + node_seconds(model) * static_cast<double>(solver.nodes()) +
         kIterationSeconds * static_cast<double>(solver.simplex_iterations());
}

}  // namespace skyloom::core::lp
