#include "solve/mip/root.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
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

/// Most pivots would only bring ground arcs into the basis, so it starts with a spanning forest of them.
void start_with_ground_arcs(lp::Solver& solver, const lp::LinearModel& model) {
  std::vector<std::vector<std::size_t>> rows_of(model.columns.size());
  for (std::size_t row = 0; row < model.rows.size(); ++row) {
    for (const lp::Term& term : model.rows[row].terms) rows_of[term.index].push_back(row);
  }
  std::vector<std::size_t> tree(model.rows.size());
  std::iota(tree.begin(), tree.end(), 0);
  const auto root_of = [&](std::size_t row) {
    while (tree[row] != row) row = tree[row] = tree[tree[row]];
    return row;
  };
  const auto is_node = [&](std::size_t row) { return model.rows[row].lower == model.rows[row].upper; };
  std::vector<lp::BasisStatus> columns(model.columns.size(), lp::BasisStatus::lower);
  std::vector<lp::BasisStatus> rows(model.rows.size(), lp::BasisStatus::basic);
  for (std::size_t at = 0; at < columns.size(); ++at) {
    if (model.columns[at].integer || rows_of[at].size() != 2 || !std::ranges::all_of(rows_of[at], is_node)) continue;
    const std::size_t tail = root_of(rows_of[at][0]);
    const std::size_t head = root_of(rows_of[at][1]);
    if (tail == head) continue;
    tree[tail] = head;
    std::swap(columns[at], rows[tail]);
  }
  solver.set_basis(columns, rows);
}

/// What the duals prove by weak duality, with no trust in the solver. Infinite if they are not feasible.
double bound_by_duals(const lp::LinearModel& model, const std::vector<double>& duals,
                      const std::vector<double>& reduced) {
  const auto most = [](double price, double lower, double upper) {
    constexpr double kRounding = 1e-6;
    const double end = price > 0 ? upper : lower;
    return std::isinf(end) && std::abs(price) < kRounding ? 0 : price * end;
  };
  double bound = model.constant;
  for (std::size_t at = 0; at < duals.size(); ++at)
    bound += most(duals[at], model.rows[at].lower, model.rows[at].upper);
  for (std::size_t at = 0; at < reduced.size(); ++at) {
    bound += most(reduced[at], model.columns[at].lower, model.columns[at].upper);
  }
  return bound;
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
  start_with_ground_arcs(solver, model);
  if (solver.solve_lp({.deadline = deadline}) == lp::SolveStatus::optimal) {
    Root root{.values = solver.values(), .reduced_profits = reduced_profits_of(model, solver.duals())};
    root.bound = bound_by_duals(model, solver.duals(), root.reduced_profits);
    if (std::abs(*root.bound - solver.objective()) <= 1e-9 * (1 + std::abs(solver.objective()))) return root;
  }
  // A given basis turns presolve off, so any other verdict needs a second opinion.
  solver.load(model);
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
