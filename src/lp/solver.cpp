#include "lp/solver.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "lp/highs_handle.hpp"
#include "lp/mip_run.hpp"

namespace skyloom::core::lp {
namespace {

void on_lp_iteration(int, const char*, const HighsCallbackDataOut*, HighsCallbackDataIn* in, void* deadline) {
  in->user_interrupt = static_cast<const Deadline*>(deadline)->interrupted();
}

std::vector<HighsInt> highs_basis(std::span<const BasisStatus> statuses) {
  const HighsInt codes[] = {kHighsBasisStatusLower, kHighsBasisStatusBasic, kHighsBasisStatusUpper};
  std::vector<HighsInt> result;
  result.reserve(statuses.size());
  for (const BasisStatus status : statuses) result.push_back(codes[static_cast<int>(status)]);
  return result;
}

}  // namespace

struct Solver::State {
  HighsHandle highs;
  Deadline deadline;  ///< Of the LP being solved.
  std::optional<std::pair<LpMethod, bool>> configured;

  std::vector<double> profits, lower, upper, row_lower, row_upper;
  std::vector<HighsInt> integrality;
  double constant = 0;
  double scale = 1;
  bool profits_changed = false;

  // Additions wait for the next solve, since HiGHS passes over its whole matrix for each call.
  PackedVectors new_columns;  ///< Only their terms in the rows that HiGHS has.
  std::vector<std::vector<Term>> new_rows;
  PackedVectors packed_rows;

  std::vector<double> values, duals;
  double objective = 0;
  std::optional<double> bound;
  long iterations = 0;
  long nodes = 0;
  std::optional<int> iteration_limit;
  bool near_optimum = false;

  HighsInt columns() const { return static_cast<HighsInt>(profits.size()); }
  HighsInt rows() const { return static_cast<HighsInt>(row_lower.size()); }
  HighsInt columns_passed() const { return columns() - new_columns.count(); }
  HighsInt rows_passed() const { return rows() - static_cast<HighsInt>(new_rows.size()); }

  void remember(const Column& column) {
    profits.push_back(column.profit);
    lower.push_back(column.lower);
    upper.push_back(column.upper);
    integrality.push_back(column.integer ? kHighsVarTypeInteger : kHighsVarTypeContinuous);
  }

  std::vector<double> rescaled_profits() {
    scale = objective_scale(profits);
    profits_changed = false;
    std::vector<double> scaled = profits;
    for (double& profit : scaled) profit *= scale;
    return scaled;
  }

  void pass_additions() {
    if (const HighsInt first = columns_passed(); first < columns()) {
      const std::vector<double> zeros(new_columns.count());
      require_highs(Highs_addCols(highs.get(), new_columns.count(), zeros.data(), &lower[first], &upper[first],
                                  new_columns.nonzeros(), new_columns.start.data(), new_columns.index.data(),
                                  new_columns.value.data()),
                    "new columns");
      new_columns.clear();
      profits_changed = true;
    }
    if (const HighsInt first = rows_passed(); first < rows()) {
      packed_rows.clear();
      for (const auto& terms : new_rows) packed_rows.add(terms);
      require_highs(
          Highs_addRows(highs.get(), packed_rows.count(), &row_lower[first], &row_upper[first], packed_rows.nonzeros(),
                        packed_rows.start.data(), packed_rows.index.data(), packed_rows.value.data()),
          "new rows");
      new_rows.clear();
    }
  }

  void begin_solve() {
    pass_additions();
    if (profits_changed && columns() > 0) {
      require_highs(Highs_changeColsCostByRange(highs.get(), 0, columns() - 1, rescaled_profits().data()), "profits");
    }
    values.assign(columns(), 0);
    duals.assign(rows(), 0);
    objective = constant;
    bound.reset();
    iterations = 0;
    nodes = 0;
  }

  void configure(LpMethod method, bool presolve) {
    constexpr int kDualStrategy = 1;
    constexpr int kPrimalStrategy = 4;
    if (configured == std::pair(method, presolve)) return;
    configured = {method, presolve};
    highs.set("solver", method == LpMethod::interior_point ? "ipx" : "simplex");
    highs.set("simplex_strategy", method == LpMethod::primal_simplex ? kPrimalStrategy : kDualStrategy);
    highs.set("presolve", presolve ? "on" : "off");
  }

  SolveStatus run_lp(LpMethod method, bool presolve) {
    configure(method, presolve);
    const HighsInt status = highs.run(deadline);
    iterations += std::max<HighsInt>(0, Highs_getSimplexIterationCount(highs.get()));
    if (status == kHighsModelStatusOptimal) return SolveStatus::optimal;
    if (status == kHighsModelStatusInfeasible) return SolveStatus::infeasible;
    if (status == kHighsModelStatusUnbounded) return SolveStatus::unbounded;
    return highs.has_solution() ? SolveStatus::feasible : SolveStatus::unknown;
  }

  SolveStatus solve_without_columns() const {
    constexpr double kTolerance = 1e-7;
    for (HighsInt row = 0; row < rows(); ++row) {
      if (row_lower[row] > kTolerance || row_upper[row] < -kTolerance) return SolveStatus::infeasible;
    }
    return SolveStatus::optimal;
  }

  void sum_objective() { objective = std::inner_product(values.begin(), values.end(), profits.begin(), constant); }
};

Solver::Solver(const LinearModel& model) : state_(std::make_unique<State>()) {
  Highs_setCallback(state_->highs.get(), on_lp_iteration, &state_->deadline);
  Highs_startCallback(state_->highs.get(), kHighsCallbackSimplexInterrupt);
  Highs_startCallback(state_->highs.get(), kHighsCallbackIpmInterrupt);
  load(model);
}

Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

void Solver::load(const LinearModel& model) {
  State& s = *state_;
  for (auto* numbers : {&s.profits, &s.lower, &s.upper, &s.row_lower, &s.row_upper}) numbers->clear();
  s.integrality.clear();
  s.new_columns.clear();
  s.new_rows.clear();
  s.packed_rows.clear();
  s.constant = model.constant;
  for (const Column& column : model.columns) s.remember(column);
  for (const Row& row : model.rows) {
    s.row_lower.push_back(row.lower);
    s.row_upper.push_back(row.upper);
    s.packed_rows.add(row.terms);
  }
  if (s.columns() == 0) {  // HiGHS would forget the rows of such a model.
    require_highs(Highs_clearModel(s.highs.get()), "an empty model");
    Highs_changeObjectiveSense(s.highs.get(), kHighsObjSenseMaximize);
    s.new_rows.resize(s.rows());
    return;
  }
  require_highs(Highs_passLp(s.highs.get(), s.columns(), s.rows(), s.packed_rows.nonzeros(), kHighsMatrixFormatRowwise,
                             kHighsObjSenseMaximize, 0, s.rescaled_profits().data(), s.lower.data(), s.upper.data(),
                             s.row_lower.data(), s.row_upper.data(), s.packed_rows.start.data(),
                             s.packed_rows.index.data(), s.packed_rows.value.data()),
                "the model");
}

int Solver::add_column(const Column& column, std::span<const Term> rows) {
  State& s = *state_;
  const int index = s.columns();
  std::vector<Term> in_passed_rows;
  for (const Term& term : rows) {
    if (term.index < s.rows_passed()) {
      in_passed_rows.push_back(term);
    } else {
      s.new_rows.at(term.index - s.rows_passed()).push_back({index, term.value});
    }
  }
  s.new_columns.add(in_passed_rows);
  s.remember(column);
  return index;
}

int Solver::add_row(const Row& row) {
  state_->new_rows.push_back(row.terms);
  state_->row_lower.push_back(row.lower);
  state_->row_upper.push_back(row.upper);
  return state_->rows() - 1;
}

void Solver::set_profits(std::span<const double> profits) {
  if (profits.size() != state_->profits.size()) throw std::logic_error("set_profits needs a profit for each column");
  std::ranges::copy(profits, state_->profits.begin());
  state_->profits_changed = true;
}

void Solver::set_column_bounds(int column, double lower, double upper) {
  State& s = *state_;
  if (s.lower.at(column) == lower && s.upper[column] == upper) return;
  s.lower[column] = lower;
  s.upper[column] = upper;
  if (column < s.columns_passed()) require_highs(Highs_changeColBounds(s.highs.get(), column, lower, upper), "bounds");
}

void Solver::set_row_bounds(int row, double lower, double upper) {
  State& s = *state_;
  if (s.row_lower.at(row) == lower && s.row_upper[row] == upper) return;
  s.row_lower[row] = lower;
  s.row_upper[row] = upper;
  if (row < s.rows_passed()) require_highs(Highs_changeRowBounds(s.highs.get(), row, lower, upper), "a row's bounds");
}

void Solver::set_basis(std::span<const BasisStatus> columns, std::span<const BasisStatus> rows) {
  State& s = *state_;
  if (std::ssize(columns) != s.columns() || std::ssize(rows) != s.rows()) throw std::logic_error("wrong size of basis");
  s.pass_additions();
  if (columns.empty() || rows.empty()) return;
  require_highs(Highs_setBasis(s.highs.get(), highs_basis(columns).data(), highs_basis(rows).data()), "the basis");
}

SolveStatus Solver::solve_lp(const LpOptions& options) {
  State& s = *state_;
  s.begin_solve();
  if (s.columns() == 0) return s.solve_without_columns();
  if (options.deadline.passed()) return SolveStatus::unknown;
  s.deadline = options.deadline;
  if (std::exchange(s.iteration_limit, options.iteration_limit) != options.iteration_limit) {
    s.highs.set("simplex_iteration_limit", options.iteration_limit.value_or(std::numeric_limits<int>::max()));
  }
  if (std::exchange(s.near_optimum, options.near_optimum) != options.near_optimum) {
    constexpr int kDevex = 1;
    constexpr int kChosenByHighs = -1;
    s.highs.set("simplex_dual_edge_weight_strategy", options.near_optimum ? kDevex : kChosenByHighs);
  }
  SolveStatus status = s.run_lp(options.method, options.presolve);
  const bool counted_out = Highs_getModelStatus(s.highs.get()) == kHighsModelStatusIterationLimit;
  if ((status == SolveStatus::unknown || status == SolveStatus::feasible) && !counted_out &&
      !options.deadline.leaving(1e-3).passed()) {
    Highs_clearSolver(s.highs.get());  // No limit stopped it, so this is numerical trouble: start afresh.
    status = s.run_lp(LpMethod::dual_simplex, !options.presolve);
  }
  if (status != SolveStatus::optimal && status != SolveStatus::feasible) return status;
  double* duals = status == SolveStatus::optimal ? s.duals.data() : nullptr;
  Highs_getSolution(s.highs.get(), s.values.data(), nullptr, nullptr, duals);
  for (double& dual : s.duals) dual /= s.scale;
  s.sum_objective();
  return status;
}

SolveStatus Solver::solve_mip(const MipOptions& options) {
  State& s = *state_;
  if (std::ranges::count(s.integrality, kHighsVarTypeInteger) == 0) {
    const SolveStatus status = solve_lp({.deadline = options.deadline});
    if (status != SolveStatus::optimal) return status;
    s.bound = s.objective;
    if (options.on_improvement) options.on_improvement(s.objective, s.objective);
    return status;
  }
  s.begin_solve();
  if (options.deadline.passed() || options.root_limit == 0) return SolveStatus::unknown;
  MipOptions scaled = options;
  if (options.on_improvement) {
    scaled.on_improvement = [&](double found, double bound) {
      options.on_improvement(found / s.scale, bound / s.scale);
    };
  }
  MipOutcome outcome = run_mip(s.highs, s.integrality, s.constant * s.scale, scaled);
  s.iterations = outcome.iterations;
  s.nodes = outcome.nodes;
  if (outcome.bound) s.bound = *outcome.bound / s.scale;
  if (outcome.values.empty()) return outcome.status;
  s.values = std::move(outcome.values);
  s.sum_objective();
  if (s.bound) s.bound = std::max(*s.bound, s.objective);
  return outcome.status;
}

double Solver::objective() const { return state_->objective; }
std::optional<double> Solver::bound() const { return state_->bound; }
const std::vector<double>& Solver::values() const { return state_->values; }
const std::vector<double>& Solver::duals() const { return state_->duals; }
long Solver::simplex_iterations() const { return state_->iterations; }

long Solver::nodes() const { return state_->nodes; }

}  // namespace skyloom::core::lp
