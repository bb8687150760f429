#include "solve/mip/root.hpp"

#include <cmath>
#include <utility>

#include "domain/meter.hpp"
#include "lp/work.hpp"
#include "solve/mip/seat_cuts.hpp"

namespace skyloom::core::solve {
namespace {

std::vector<double> reduced_profits_of(const lp::LinearModel& model, const std::vector<double>& duals) {
  std::vector<double> reduced;
  reduced.reserve(model.columns.size());
  for (const lp::Column& column : model.columns) reduced.push_back(column.profit);
  for (std::size_t row = 0; row < model.rows.size(); ++row) {
    for (const lp::Term& term : model.rows[row].terms) reduced[term.index] -= duals[row] * term.value;
  }
  return reduced;
}

void keep_binding_cuts(lp::LinearModel& model, std::size_t first_cut, const std::vector<double>& duals) {
  std::vector<lp::Row> cuts(model.rows.begin() + static_cast<std::ptrdiff_t>(first_cut), model.rows.end());
  model.rows.resize(first_cut);
  for (std::size_t row = first_cut; row < duals.size(); ++row) {
    if (duals[row] != 0) model.add_row(std::move(cuts[row - first_cut]));
  }
}

}  // namespace

Root relax(const lp::LinearModel& model, const Deadline& deadline) {
  lp::Solver solver(model);
  const lp::SolveStatus status = solver.solve_lp({.deadline = deadline});
  if (status != lp::SolveStatus::optimal) return {.infeasible = status == lp::SolveStatus::infeasible};
  return {.bound = solver.objective(),
          .values = solver.values(),
          .reduced_profits = reduced_profits_of(model, solver.duals())};
}

Root tighten(const Case& airline, Formulation& mip, const Limits& limits) {
  constexpr int kMostRounds = 10;
  constexpr double kLeastFall = 0.02;        // In one round, as a share of the bound's whole fall.
  constexpr std::size_t kLargeModel = 3000;  // Rows from which interior point beats a warm simplex.
  lp::LinearModel& model = mip.model;
  const std::size_t first_cut = model.rows.size();
  const lp::LpMethod first_method = first_cut > kLargeModel ? lp::LpMethod::interior_point : lp::LpMethod::dual_simplex;

  Root root;
  Meter meter(limits);
  lp::Solver solver(model);
  std::vector<double> duals;
  double first_bound = 0;
  for (int round = 0; round < kMostRounds; ++round) {
    if (round > 0 && meter.counts_work() && lp::root_seconds(model) > meter.balance()) break;
    meter.charge_work(lp::root_seconds(model));
    const lp::SolveStatus status = solver.solve_lp(
        {.method = round == 0 ? first_method : lp::LpMethod::dual_simplex, .deadline = limits.deadline});
    root.infeasible = status == lp::SolveStatus::infeasible;
    if (status != lp::SolveStatus::optimal) break;
    const double before = root.bound.value_or(lp::kInfinity);
    duals = solver.duals();
    root = {
        .bound = solver.objective(), .values = solver.values(), .reduced_profits = reduced_profits_of(model, duals)};
    if (round == 0) first_bound = *root.bound;
    if (before - *root.bound < kLeastFall * (first_bound - *root.bound)) break;

    std::vector<lp::Row> cuts = violated_seat_cuts(airline, mip, root.values);
    if (cuts.empty()) break;
    for (lp::Row& cut : cuts) {
      solver.add_row(cut);
      model.add_row(std::move(cut));
    }
  }
  keep_binding_cuts(model, first_cut, duals);
  return root;
}

Branching branch_on_support(const Formulation& mip, const Root& root, Limits limits) {
  lp::LinearModel restricted = mip.model;
  for (const auto& assignments : mip.fleets.of_flight) {
    for (const auto& [fleet, column] : assignments) {
      if (root.values[column] < 1e-6) restricted.columns[column].upper = 0;
    }
  }
  limits.gap = 1e-4;
  const Branching found = branch(restricted, mip.fleets, limits, std::nullopt);
  return {.status = found.plan ? lp::SolveStatus::feasible : lp::SolveStatus::unknown, .plan = found.plan};
}

void fix_by_reduced_profit(lp::LinearModel& model, const Root& root, double objective) {
  const double room = *root.bound - objective + 1e-6 * std::abs(*root.bound);
  for (std::size_t at = 0; at < model.columns.size(); ++at) {
    lp::Column& column = model.columns[at];
    if (!column.integer || std::abs(root.reduced_profits[at]) <= room + 1e-6) continue;
    column.lower = column.upper = std::round(root.values[at]);
  }
}

}  // namespace skyloom::core::solve
