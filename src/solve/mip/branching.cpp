#include "solve/mip/branching.hpp"

#include "domain/meter.hpp"
#include "lp/work.hpp"

namespace skyloom::core::solve {

void Branching::tell(Incumbent& incumbent) const {
  if (status == lp::SolveStatus::infeasible) incumbent.prove_infeasible();
  if (plan) incumbent.offer(*plan);
  incumbent.add_bound(bound);
}

Branching branch(const lp::LinearModel& model, const network::FleetColumns& fleets, const Limits& limits,
                 const std::optional<Plan>& start, double effort) {
  if (limits.deadline.passed()) return {};
  const std::optional<double> work = limits.work ? std::optional(*limits.work / effort) : std::nullopt;
  lp::MipOptions options =
      lp::within_work({.deadline = limits.deadline, .gap = limits.gap, .seed = limits.seed}, model, work);
  if (start) options.start = fleets.values_of(*start);
  if (limits.on_progress) {
    options.on_improvement = [&](double objective, double bound) {
      limits.on_progress({.stage = "branching", .objective = objective, .bound = bound});
    };
  }

  lp::Solver solver(model);
  Branching found{.status = solver.solve_mip(options)};
  Meter(limits).charge_work(effort *
                            (lp::root_seconds(model) + lp::node_seconds(model) * static_cast<double>(solver.nodes())));
  if (found.status == lp::SolveStatus::optimal || found.status == lp::SolveStatus::feasible) {
    found.plan = fleets.plan_from(solver.values());
    found.objective = solver.objective();
  }
  if (found.status != lp::SolveStatus::infeasible) found.bound = solver.bound();
  return found;
}

}  // namespace skyloom::core::solve
