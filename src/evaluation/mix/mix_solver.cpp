#include "evaluation/mix/mix_solver.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "evaluation/mix/price_estimate.hpp"
#include "lp/solver.hpp"

namespace skyloom::core::evaluation {
namespace {

/// A core held by the simplex solver, which follows it as it widens.
///
/// Its profits are net of the estimated prices, and so its duals are corrections to them. A pool that a guessed basis
/// leaves out then keeps its estimate, where it would otherwise start again from a price of zero.
class CoreSimplex {
 public:
  /// A seat pool that the base overfills can buy seats at `prohibitive`, so that every core has a solution.
  CoreSimplex(const CoreMix& core, const SeatRows& rows, const PriceEstimate& estimate, double prohibitive)
      : core_(core),
        estimate_(estimate),
        pools_(static_cast<int>(rows.seats().size())),
        rows_(pools_),
        solver_(lp::LinearModel{}) {
    const auto add_seats = [&](lp::Term seat, double profit, double most) {
      profits_.push_back(profit - seat.value * estimate.prices[seat.index]);
      solver_.add_column({.profit = profits_.back(), .upper = most}, {&seat, 1});
    };
    for (int pool = 0; pool < pools_; ++pool) {
      const double never_empty = 2 * rows.seats()[pool] + 1;
      const bool priced = estimate.prices[pool] > 0;
      solver_.add_row({.lower = core.room[pool] - (priced ? 0 : never_empty), .upper = core.room[pool]});
      if (priced) add_seats({pool, 1}, 0, never_empty);
      if (core.room[pool] < 0) add_seats({pool, -1}, -prohibitive, -core.room[pool]);
    }
    first_move_ = profits_.size();
    follow();
  }

  void follow() {
    const std::size_t known = profits_.size() - first_move_;
    follow_rows(known);
    std::vector<lp::Term> terms;
    for (const CoreMix::Move& move : std::span(core_.moves).subspan(known)) {
      terms.clear();
      core_.seat_terms(move, terms);
      double seats_worth = 0;
      for (const lp::Term& term : terms) seats_worth += term.value * estimate_.prices[term.index];
      seats_worth_.push_back(seats_worth);
      profits_.push_back(core_.profit(move) - seats_worth);
      if (const int row = core_.group_row(move.group); row >= 0) terms.push_back({row, move.sign});
      // Dual simplex starts best where every column has two bounds. A redirection's is one that never binds.
      solver_.add_column({.profit = profits_.back(), .upper = core_.redirects(move) ? 2 * move.most : move.most},
                         terms);
    }
  }

  void reprice() {
    for (std::size_t c = 0; c < core_.moves.size(); ++c)
      profits_[first_move_ + c] = core_.profit(core_.moves[c]) - seats_worth_[c];
    solver_.set_profits(profits_);
  }

  /// What lies between its bounds in the estimate is basic.
  void start_from_estimate() {
    constexpr double kAtBound = 1e-9;
    constexpr double kGroupEmptied = 1e-3;
    const std::vector<double> values = core_.values_of(estimate_.sent);
    std::vector<lp::BasisStatus> columns(profits_.size(), lp::BasisStatus::lower);
    std::vector<double> room = core_.room;
    for (std::size_t c = 0; c < values.size(); ++c) {
      const CoreMix::Move& move = core_.moves[c];
      if (const int row = core_.group_row(move.group); row >= 0) room[row] -= move.sign * values[c];
      const bool full = !core_.redirects(move) && values[c] > move.most - kAtBound;
      if (values[c] > kAtBound) columns[first_move_ + c] = full ? lp::BasisStatus::upper : lp::BasisStatus::basic;
    }
    std::vector<lp::BasisStatus> rows(room.size());
    for (int r = 0; r < std::ssize(rows); ++r) {
      const bool slack = r < pools_ ? estimate_.prices[r] == 0 : room[r] > kGroupEmptied * core_.room[r] + kAtBound;
      rows[r] = slack ? lp::BasisStatus::basic : lp::BasisStatus::upper;
    }
    solver_.set_basis(columns, rows);
  }

  /// None if the simplex method stalls, as it does where many fares are equal.
  std::optional<MixSolution> solve(lp::LpMethod method) {
    constexpr int kFewIterations = 500;
    lp::LpOptions options{.method = method, .presolve = false, .near_optimum = true};
    if (method != lp::LpMethod::interior_point) options.iteration_limit = kFewIterations + 2 * pools_;
    const lp::SolveStatus status = solver_.solve_lp(options);
    if (status != lp::SolveStatus::optimal) return std::nullopt;
    MixSolution solution{core_.mix_of(std::span(solver_.values()).subspan(first_move_))};
    for (int pool = 0; pool < pools_; ++pool) solution.prices.push_back(estimate_.prices[pool] + solver_.duals()[pool]);
    return solution;
  }

 private:
  void follow_rows(std::size_t known_moves) {
    std::vector<lp::Row> rows;
    for (int row = rows_; row < std::ssize(core_.room); ++row) {
      rows.push_back({.lower = core_.room[row] - 2 * core_.travellers_of(row - pools_) - 1, .upper = core_.room[row]});
    }
    for (std::size_t c = 0; c < known_moves; ++c) {
      const int row = core_.group_row(core_.moves[c].group);
      if (row >= rows_) rows[row - rows_].terms.push_back({static_cast<int>(first_move_ + c), core_.moves[c].sign});
    }
    for (const lp::Row& row : rows) rows_ = solver_.add_row(row) + 1;
  }

  const CoreMix& core_;
  const PriceEstimate& estimate_;
  int pools_;
  int rows_;
  lp::Solver solver_;
  std::vector<double> profits_;
  std::vector<double> seats_worth_;  ///< Of each move, at the estimated prices.
  std::size_t first_move_ = 0;
};

MixSolution finish_mix(const MixProblem& problem, const SeatRows& rows, const PriceEstimate& estimate) {
  constexpr double kLoyalty = 1e-7;
  constexpr double kRounding = 1e-13;
  double dearest = 0;
  for (const Offer& offer : problem.offers) dearest = std::max(dearest, offer.fare);

  // Of equal optima, a trace of loyalty finds one with the least spill. The last solve is without it.
  CoreMix core(problem, rows);
  core.loyalty = dearest > 0 ? kLoyalty * dearest : 1;
  core.centre(estimate.prices, estimate.radius, estimate.sent);
  CoreSimplex simplex(core, rows, estimate, 2 * (dearest + core.loyalty));
  if (!estimate.sent.empty()) simplex.start_from_estimate();
  const auto solve = [&](lp::LpMethod method) {
    std::optional<MixSolution> found = simplex.solve(method);
    if (found) return *std::move(found);
    // Ties do not slow the interior point method, but it starts afresh each time, so it gets all the tied columns now.
    core.open_fully(estimate.prices, estimate.radius, estimate.sent);
    simplex.follow();
    found = simplex.solve(lp::LpMethod::interior_point);
    if (!found) throw std::runtime_error("the passenger mix did not solve");
    return *std::move(found);
  };
  MixSolution solution = solve(lp::LpMethod::dual_simplex);
  while (true) {
    if (core.widen(solution.prices, estimate.radius, solution.sent)) {
      simplex.follow();
    } else if (std::exchange(core.loyalty, 0) > 0) {
      simplex.reprice();
    } else {
      break;
    }
    solution = solve(lp::LpMethod::primal_simplex);
  }
  for (double& price : solution.prices) price = price < kRounding * dearest ? 0 : std::min(price, dearest);
  return solution;
}

}  // namespace

MixSolution optimise_mix(const Case& airline, const MixProblem& problem, const IdVector<PoolId, double>& seats,
                         const IdVector<PoolId, double>& hint) {
  const SeatRows rows(airline, seats);
  return finish_mix(problem, rows, estimate_prices(problem, rows, hint));
}

MixSolution optimise_mix(const Case& airline, const MixProblem& problem, const IdVector<PoolId, double>& seats,
                         const Mix& last) {
  const SeatRows rows(airline, seats);
  return finish_mix(problem, rows, estimate_prices(problem, rows, last));
}

}  // namespace skyloom::core::evaluation
