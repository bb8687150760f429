#include "lp/solver.hpp"

#include <gmock/gmock.h>

#include <random>
#include <thread>

#include "lp/work.hpp"

namespace skyloom::core::lp {
namespace {

using ::testing::DoubleNear;
using ::testing::Pointwise;

/// max 5x + 4y + 7 with 6x + 4y <= 24 and x + 2y <= 6. The LP's optimum is 28 at (3, 1.5), with duals 0.75 and 0.5; in
/// whole numbers it is 27 at (4, 0).
LinearModel two_products(double unit = 1) {
  return {.columns = {{.profit = 5 * unit, .integer = true}, {.profit = 4 * unit, .integer = true}},
          .rows = {{.upper = 24, .terms = {{0, 2}, {1, 4}, {0, 4}}}, {.upper = 6, .terms = {{0, 1}, {1, 2}}}},
          .constant = 7 * unit};
}

/// A market split problem, which branch and bound cannot finish. All zeros is a solution.
LinearModel endless_mip() {
  std::mt19937 dice(1);
  LinearModel model;
  for (int j = 0; j < 60; ++j) model.add_column({.upper = 1, .integer = true});
  for (int i = 0; i < 7; ++i) {
    const int row = model.add_row({.lower = 1500, .upper = 1500});
    for (int j = 0; j < 60; ++j) model.add_term(row, j, static_cast<double>(dice() % 100));
    model.add_term(row, model.add_column({.profit = -1}), 1);
  }
  return model;
}

TEST(Solver, SolvesTheRelaxationAndTheMipInAnyCurrency) {
  for (const double unit : {1e-9, 1.0, 1e12}) {
    Solver solver(two_products(unit));
    ASSERT_EQ(solver.solve_lp(), SolveStatus::optimal);
    EXPECT_NEAR(solver.objective() / unit, 28, 1e-9);
    EXPECT_THAT(solver.duals(), Pointwise(DoubleNear(1e-9 * unit), {0.75 * unit, 0.5 * unit}));
    ASSERT_EQ(solver.solve_mip(), SolveStatus::optimal);
    EXPECT_THAT(solver.values(), Pointwise(DoubleNear(1e-6), {4.0, 0.0}));
    EXPECT_NEAR(solver.bound().value() / unit, 27, 1e-6);
  }
}

TEST(Solver, StopsAtItsIterationLimitAndGoesOnWithoutOne) {
  Solver solver(two_products());
  EXPECT_NE(solver.solve_lp({.presolve = false, .iteration_limit = 1}), SolveStatus::optimal);
  EXPECT_EQ(solver.simplex_iterations(), 1);
  ASSERT_EQ(solver.solve_lp({.presolve = false}), SolveStatus::optimal);
  EXPECT_NEAR(solver.objective(), 28, 1e-9);
}

TEST(Solver, StopsAtItsLimitOnTheFirstNode) {
  Solver solver(endless_mip());
  EXPECT_NE(solver.solve_mip({.root_limit = 3}), SolveStatus::optimal);
  EXPECT_LE(solver.nodes(), 1);
}

TEST(Solver, EveryMethodAgrees) {
  for (const LpMethod method : {LpMethod::dual_simplex, LpMethod::primal_simplex, LpMethod::interior_point}) {
    Solver solver(two_products());
    ASSERT_EQ(solver.solve_lp({.method = method, .presolve = false}), SolveStatus::optimal);
    EXPECT_THAT(solver.values(), Pointwise(DoubleNear(1e-7), {3.0, 1.5}));
  }
}

TEST(Solver, KeepsItsBasisAndTakesOne) {
  Solver solver(two_products());
  solver.set_basis(std::vector(2, BasisStatus::basic), std::vector(2, BasisStatus::upper));
  ASSERT_EQ(solver.solve_lp(), SolveStatus::optimal);
  EXPECT_EQ(solver.simplex_iterations(), 0);
  solver.set_profits(std::vector{5000.0, 4100.0});
  ASSERT_EQ(solver.solve_lp(), SolveStatus::optimal);
  EXPECT_EQ(solver.simplex_iterations(), 0);
  EXPECT_NEAR(solver.objective(), 3 * 5000 + 1.5 * 4100 + 7, 1e-7);
  solver.set_basis(std::vector(2, BasisStatus::lower), std::vector(2, BasisStatus::upper));
  ASSERT_EQ(solver.solve_lp(), SolveStatus::optimal);
  EXPECT_THAT(solver.values(), Pointwise(DoubleNear(1e-7), {3.0, 1.5}));
}

TEST(Solver, GrowsFromAnEmptyModel) {
  Solver solver({.rows = {{.upper = 24}}, .constant = 7});
  ASSERT_EQ(solver.solve_mip(), SolveStatus::optimal);
  EXPECT_EQ(solver.objective(), 7);
  const int x = solver.add_column({.profit = 5}, std::vector<Term>{{0, 2}, {0, 4}});
  const int row = solver.add_row({.upper = 99, .terms = {{x, 1}}});
  const int y = solver.add_column({.profit = 4}, std::vector<Term>{{0, 4}, {row, 2}});
  solver.set_row_bounds(row, -kInfinity, 6);
  ASSERT_EQ(solver.solve_lp(), SolveStatus::optimal);
  EXPECT_NEAR(solver.objective(), 28, 1e-9);
  solver.set_column_bounds(y, 0, 0);
  ASSERT_EQ(solver.solve_lp(), SolveStatus::optimal);
  EXPECT_NEAR(solver.objective(), 27, 1e-9);
  solver.load({.columns = {{.profit = 2, .upper = 3.5, .integer = true}}});
  ASSERT_EQ(solver.solve_mip(), SolveStatus::optimal);
  EXPECT_NEAR(solver.objective(), 6, 1e-9);
  solver.load({.rows = {{.lower = 1}}});
  EXPECT_EQ(solver.solve_lp(), SolveStatus::infeasible);
}

TEST(Solver, TellsInfeasibleFromUnbounded) {
  Solver odd({.columns = {{.integer = true}}, .rows = {{.lower = 1, .upper = 1, .terms = {{0, 2}}}}});
  EXPECT_EQ(odd.solve_lp(), SolveStatus::optimal);
  EXPECT_EQ(odd.solve_mip(), SolveStatus::infeasible);
  Solver open({.columns = {{.profit = 1, .integer = true}}, .rows = {{.lower = 1, .terms = {{0, 2}}}}});
  EXPECT_EQ(open.solve_lp(), SolveStatus::unbounded);
  EXPECT_EQ(open.solve_mip(), SolveStatus::unbounded);
  EXPECT_FALSE(open.bound());
}

TEST(Solver, ReportsAStartWithoutMistakingItForABound) {
  Solver solver(two_products());
  std::vector<double> found;
  const auto caller = std::this_thread::get_id();
  const auto note = [&](double objective, double bound) {
    found.push_back(objective);
    EXPECT_GE(bound, 27 - 1e-6);
    EXPECT_EQ(std::this_thread::get_id(), caller);
  };
  ASSERT_EQ(solver.solve_mip({.start = {{0, 0}}, .on_improvement = note}), SolveStatus::optimal);
  EXPECT_THAT(found, ::testing::Contains(DoubleNear(19, 1e-6)));  // x = 0 leaves y = 3.
  EXPECT_NEAR(found.back(), 27, 1e-6);
}

TEST(Solver, StopsForTheFlagTheClockAndTheNodeLimit) {
  Solver solver(endless_mip());
  std::atomic<bool> flag = false;
  const Deadline flagged(Deadline::kNever, &flag);
  EXPECT_EQ(solver.solve_mip({.deadline = flagged, .on_improvement = [&](double, double) { flag = true; }}),
            SolveStatus::feasible);
  EXPECT_EQ(solver.solve_lp({.deadline = flagged}), SolveStatus::unknown);
  EXPECT_NE(solver.solve_mip({.deadline = Deadline(0.05)}), SolveStatus::optimal);
  EXPECT_EQ(solver.solve_mip({.node_limit = 1}), SolveStatus::feasible);
  EXPECT_NEAR(solver.bound().value(), 0, 1e-6);
  EXPECT_EQ(solver.solve_lp(), SolveStatus::optimal);
}

TEST(Solver, WorkEndsAMipAtTheSamePointEachTime) {
  const LinearModel model = endless_mip();
  Solver first(model), second(model);
  ASSERT_EQ(first.solve_mip(within_work({}, model, 0.1)), SolveStatus::feasible);
  ASSERT_EQ(second.solve_mip(within_work({}, model, 0.1)), SolveStatus::feasible);
  EXPECT_EQ(first.values(), second.values());
  EXPECT_EQ(first.nodes(), second.nodes());
}

// With 12,000 rows the first LP is put at 5e-8 x 12,000^2 = 7.2 units, and a round of cuts at a fifth of that.
TEST(Solver, WorkThatCannotPayForARoundBeginsNoMip) {
  LinearModel model = two_products();
  model.rows.resize(12'000);
  Solver solver(model);
  EXPECT_EQ(solver.solve_mip(within_work({}, model, 1)), SolveStatus::unknown);
  EXPECT_FALSE(can_begin(model, 1));
  EXPECT_TRUE(can_begin(model, 2));
  const MipOptions frugal = within_work({}, model, 100);
  EXPECT_TRUE(frugal.only_counted_steps);
  ASSERT_EQ(solver.solve_mip(frugal), SolveStatus::optimal);
  EXPECT_NEAR(solver.objective(), 27, 1e-6);
}

TEST(Solver, RunsOnSeveralThreadsWithAnyCountOfThreads) {
  const auto solve = [] {
    for (const int threads : {1, 2, 1}) {
      Solver solver(two_products());
      EXPECT_EQ(solver.solve_mip({.threads = threads}), SolveStatus::optimal);
      EXPECT_EQ(solver.solve_lp(), SolveStatus::optimal);
    }
  };
  const std::jthread other(solve);
  solve();
}

}  // namespace
}  // namespace skyloom::core::lp
