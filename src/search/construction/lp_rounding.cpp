#include "search/construction/lp_rounding.hpp"

#include <algorithm>
#include <cmath>

#include "lp/solver.hpp"
#include "search/support/range.hpp"

namespace skyloom::core::search {
namespace {

/// The integer column that is nearest to the whole number above it without being whole, or -1.
int nearest_to_whole(const lp::LinearModel& model, const std::vector<double>& values) {
  constexpr double kSlack = 1e-5;
  int nearest = -1;
  double most = kSlack;
  for (const int column : indices(values)) {
    const double fraction = values[column] - std::floor(values[column] + kSlack);
    if (!model.columns[column].integer || fraction <= most) continue;
    nearest = column;
    most = fraction;
  }
  return nearest;
}

}  // namespace

std::optional<std::vector<double>> round_lp(const lp::LinearModel& model, double small_loss, int most_solves,
                                            const Deadline& deadline, double until, Meter& meter) {
  lp::Solver solver(model);
  int solves = 0;
  const Ticks iteration_ticks = 10.0 * count_of(model.columns);
  const auto solve = [&](bool presolve) {
    lp::LpOptions options{.presolve = presolve, .deadline = deadline};
    if (meter.counts_work()) {
      const double iterations = (until - meter.now()) * meter.limits().threads / (kSecondsInATick * iteration_ticks);
      options.iteration_limit = static_cast<int>(std::clamp(iterations, 100.0, 1e9));
    }
    const lp::SolveStatus status = solver.solve_lp(options);
    ++solves;
    meter.charge((30 + static_cast<double>(solver.simplex_iterations())) * iteration_ticks);
    return status == lp::SolveStatus::optimal ? solver.objective() : -lp::kInfinity;
  };
  double objective = solve(true);
  while (objective > -lp::kInfinity && solves < most_solves) {
    const int column = nearest_to_whole(model, solver.values());
    if (column < 0) return solver.values();
    if (meter.now() > until) break;
    const double below = std::floor(solver.values()[column]);
    const auto fix = [&](double value) {
      solver.set_column_bounds(column, value, value);
      return solve(false);
    };
    const double before = objective;
    const double up = objective = fix(below + 1);
    if (up >= before - small_loss) continue;
    objective = fix(below);
    if (objective < up) objective = fix(below + 1);
  }
  return std::nullopt;
}

}  // namespace skyloom::core::search
