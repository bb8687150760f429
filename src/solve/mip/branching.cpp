#include "solve/mip/branching.hpp"

#include <algorithm>

#include "domain/meter.hpp"

namespace skyloom::core::solve {

void Branching::tell(Incumbent& incumbent) const {
  if (status == lp::SolveStatus::infeasible) incumbent.prove_infeasible();
  if (plan) incumbent.offer(*plan);
  incumbent.add_bound(bound);
}

long nonzeros_of(const lp::LinearModel& model) {
  long nonzeros = 0;
  for (const lp::Row& row : model.rows) nonzeros += std::ssize(row.terms);
  return nonzeros;
}

double root_seconds(const lp::LinearModel& model) {
  const auto rows = static_cast<double>(model.rows.size());
  return 1e-5 * static_cast<double>(nonzeros_of(model)) + 5e-8 * rows * rows;
}

Branching branch(const lp::LinearModel& model, const network::FleetColumns& fleets, const Limits& limits,
                 const std::optional<Plan>& start) {
  constexpr double kNonzerosPerWork = 1e6;  // A node's cost grows with the matrix.
  if (limits.deadline.passed()) return {};
  lp::MipOptions options{.deadline = limits.deadline, .gap = limits.gap, .seed = limits.seed};
  const double node_work = static_cast<double>(nonzeros_of(model) + 1) / kNonzerosPerWork;
  if (limits.work) options.node_limit = static_cast<int>(std::clamp(*limits.work / node_work, 1.0, 1e9));
  if (limits.work) options.root_limit = static_cast<int>(std::clamp(100 * *limits.work, 100.0, 1e9));
  if (start) options.start = fleets.values_of(*start);
  if (limits.on_progress) {
    options.on_improvement = [&](double objective, double bound) {
      limits.on_progress({.stage = "branching", .objective = objective, .bound = bound});
    };
  }

  lp::Solver solver(model);
  Branching found{.status = solver.solve_mip(options)};
  Meter(limits).charge_work(root_seconds(model) + node_work * static_cast<double>(solver.nodes()));
  if (found.status == lp::SolveStatus::optimal || found.status == lp::SolveStatus::feasible) {
    found.plan = fleets.plan_from(solver.values());
  }
  if (found.status != lp::SolveStatus::infeasible) found.bound = solver.bound();
  return found;
}

}  // namespace skyloom::core::solve
