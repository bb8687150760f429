#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "domain/limits.hpp"
#include "lp/linear_model.hpp"

namespace skyloom::core::lp {

enum class SolveStatus {
  optimal,     ///< For a MIP, within the gap asked for.
  feasible,    ///< Stopped by a limit, with a solution.
  infeasible,  ///< Proven.
  unbounded,
  unknown,  ///< Stopped by a limit, with none.
};

enum class LpMethod { dual_simplex, primal_simplex, interior_point };

enum class BasisStatus { lower, basic, upper };

struct LpOptions {
  LpMethod method = LpMethod::dual_simplex;
  bool presolve = true;
  Deadline deadline;
  std::optional<int> iteration_limit;  ///< On the simplex method. It stops a solve as the deadline does.
  /// Dual simplex prices by Devex, as exact edge weights for a given basis cost more than a few iterations save.
  bool near_optimum = false;
};

struct MipOptions {
  Deadline deadline;
  double gap = 0;
  std::optional<int> node_limit;
  /// The first node alone can take minutes. This limits its steps, most of which are rounds of cuts.
  std::optional<int> root_limit;
  /// Leaves out the sub-MIP heuristics and strong branching, which neither count can stop.
  bool only_counted_steps = false;
  int threads = 1;
  std::uint64_t seed = 0;
  std::vector<Term> start;  ///< Values for some columns, as a first solution.
  /// Called on the caller's thread with each better solution's objective and the bound.
  std::function<void(double objective, double bound)> on_improvement;
};

/// One model held by HiGHS, which keeps its basis between solves. Separate solvers may run on separate threads.
class Solver {
 public:
  explicit Solver(const LinearModel& model);
  Solver(Solver&&) noexcept;
  Solver& operator=(Solver&&) noexcept;
  ~Solver();

  /// Replaces the model, which is cheaper than a new solver.
  void load(const LinearModel& model);
  int add_column(const Column& column, std::span<const Term> rows);
  int add_row(const Row& row);
  void set_profits(std::span<const double> profits);  ///< Of all columns.
  void set_column_bounds(int column, double lower, double upper);
  void set_row_bounds(int row, double lower, double upper);
  /// Where the next `solve_lp` starts. A guess will do: a singular or incomplete basis is repaired.
  void set_basis(std::span<const BasisStatus> columns, std::span<const BasisStatus> rows);

  SolveStatus solve_lp(const LpOptions& options = {});  ///< Ignores integrality.
  /// Returns soon after the deadline even where HiGHS does not look at it; HiGHS then winds down in the background.
  SolveStatus solve_mip(const MipOptions& options = {});

  double objective() const;
  std::optional<double> bound() const;  ///< Proven by the last `solve_mip`.
  const std::vector<double>& values() const;
  /// The objective's gain for each unit added to a row's bounds, after an optimal `solve_lp`.
  const std::vector<double>& duals() const;
  long simplex_iterations() const;  ///< Of the last solve.
  long nodes() const;               ///< Visited by the last `solve_mip`.

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace skyloom::core::lp
