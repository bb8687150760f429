#include "solve/paper/generation.hpp"

#include <algorithm>

#include "lp/work.hpp"
#include "solve/budget.hpp"

namespace skyloom::core::solve {

Generation::Generation(const Problem& problem, Incumbent& incumbent)
    : airline_(problem.airline()),
      passengers_(problem.passengers),
      incumbent_(incumbent),
      fleets_(problem.add_plan(master_)),
      mix_(master_, problem.airline(), problem.passengers, fleets_),  // Step 1.
      solver_(master_) {}

Stop Generation::run(Meter& meter) {
  cut_short_ = !generate(meter.grant(share::kGeneration * meter.balance(), incumbent_.reserve()), true);
  const auto is_open = [&] { return !incumbent_.settled() && !meter.spent(); };
  if (is_open() && !relaxed_.empty()) dive(meter.grant(share::kMasterDive * meter.balance(), incumbent_.reserve()));
  bool grown = is_open() && branch_and_generate(meter);
  stats_.rows = static_cast<int>(master_.rows.size());
  stats_.columns = static_cast<int>(master_.columns.size());
  stats_.nonzeros = lp::nonzeros_of(master_);

  // Figure 5 ends here, with a plan that a missing row or column may have misled. The time left goes to the full model
  // if that is not much larger, or else to the master as it grows.
  constexpr std::size_t kFewColumns = 2000;
  if (is_open() && mix_.missing_columns() <= std::max(kFewColumns, master_.columns.size())) {
    mix_.complete();
    cut_short_ = false;
    branch_on_master(meter.grant(meter.balance(), incumbent_.reserve()));
  } else {
    while (grown && is_open()) grown = branch_and_generate(meter);
  }
  return cut_short_ || meter.spent() ? meter.limit_reached() : Stop::finished;
}

bool Generation::solve_master(Phase phase, Meter& meter) {
  constexpr double kNonzerosPerWork = 1e5;
  constexpr long kLargeMaster = 30'000;  // Nonzeros from which interior point beats a warm simplex.
  const long nonzeros = lp::nonzeros_of(master_);
  const bool interior = phase != Phase::fixed_fleets && nonzeros > kLargeMaster;
  const Deadline stopwatch;
  const lp::SolveStatus status = solver_.solve_lp(
      {.method = interior ? lp::LpMethod::interior_point : lp::LpMethod::dual_simplex, .deadline = meter.deadline()});
  meter.charge_work(static_cast<double>(nonzeros) / kNonzerosPerWork);
  if (phase == Phase::relaxation) stats_.lp_seconds += stopwatch.elapsed();
  // Spill alone satisfies any master's passenger rows, so only the aircraft can make it infeasible.
  if (phase == Phase::relaxation && status == lp::SolveStatus::infeasible) incumbent_.prove_infeasible();
  if (status != lp::SolveStatus::optimal) return false;
  if (phase == Phase::fixed_fleets) return true;
  relaxed_ = solver_.values();
  seat_prices_ = mix_.seat_prices(solver_);
  return true;
}

/// Steps 2 to 4, or 7 and 8. True if the LP is solved with nothing left to add.
bool Generation::generate(const Limits& limits, bool is_relaxation) {
  Meter meter(limits);
  // No count stops an LP half way, so one that the work could not pay for is not begun.
  if (is_relaxation && limits.work && lp::root_seconds(master_) > *limits.work) return false;
  for (;;) {
    if (!solve_master(is_relaxation ? Phase::relaxation : Phase::fixed_fleets, meter)) return false;
    const double value = solver_.objective();
    const PrintedMix::Growth growth = mix_.grow(solver_);
    if (is_relaxation) {
      ++stats_.rounds;
      if (growth.added == 0) stats_.lp_value = value;
      incumbent_.add_bound(value + growth.most_gain);
      incumbent_.report({.stage = "generation"});
    }
    if (growth.added == 0) return true;
    if (meter.counts_work() && meter.spent()) return false;
  }
}

/// Step 5. A master that lacks rows overrates its plans, and one that lacks columns bounds nothing.
Branching Generation::branch_on_master(Limits limits) {
  const bool bounds_all = mix_.missing_columns() == 0;
  limits.on_progress = [&](const Progress& progress) {
    incumbent_.report({.stage = progress.stage, .bound = bounds_all ? progress.bound : std::nullopt});
  };
  Branching found = branch(master_, fleets_, limits, incumbent_.plan());
  if (!bounds_all) found.bound.reset();
  found.tell(incumbent_);
  incumbent_.report({.stage = "branching"});
  if (found.status != lp::SolveStatus::optimal) cut_short_ = true;
  return found;
}

/// Steps 5 to 8. True if the master has grown, so that branching again may find a better plan.
bool Generation::branch_and_generate(Meter& meter) {
  const Limits limits = meter.grant(share::kMasterBranching * meter.balance(), incumbent_.reserve());
  const Branching found = branch_on_master(limits);
  if (!found.plan) return false;

  const std::size_t size = master_.rows.size() + master_.columns.size();
  fix_fleets(*found.plan);
  if (!generate(meter.grant(share::kRegeneration * meter.balance()), false)) cut_short_ = true;
  if (found.status != lp::SolveStatus::optimal) return false;
  return master_.rows.size() + master_.columns.size() > size;
}

/// Step 6. The switches Z_q follow from the fleets. Only the solver's copy is fixed, and branching does not use it.
void Generation::fix_fleets(const Plan& plan) {
  for (const lp::Term& f : fleets_.values_of(plan)) solver_.set_column_bounds(f.index, f.value, f.value);
}

}  // namespace skyloom::core::solve
