#include "solve/incumbent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "network/flyability.hpp"
#include "solve/budget.hpp"

namespace skyloom::core::solve {
namespace {

/// A solver's tolerances, as a share of a plan's revenue and all that is taken from it.
constexpr double kSolverRounding = 1e-7;

}  // namespace

Incumbent::Incumbent(const Problem& problem, Limits limits)
    : problem_(problem), limits_(std::move(limits)), scoring_seconds_(scoring_seconds(problem.airline())) {}

bool Incumbent::offer(const Plan& plan, const evaluation::SeatPrices& hint) {
  if (best_ && best_->plan == plan) return true;
  if (!network::check_flyability(problem_.airline(), plan, {}).flyable()) return false;
  if (!routes(plan, network::with_grace(limits_.deadline))) return false;
  const Deadline stopwatch;
  adopt(evaluation::evaluate(problem_.airline(), problem_.passengers, plan, hint, routing_));
  scoring_seconds_ = std::max(scoring_seconds_, stopwatch.elapsed());
  return true;
}

void Incumbent::adopt(Evaluation scored) {
  if (scored.flyability.flyable() && (!best_ || problem_.worth(scored) > worth())) replace(std::move(scored));
}

void Incumbent::add_bound(std::optional<double> bound) {
  if (bound && std::isfinite(*bound)) bound_ = std::min(*bound, bound_.value_or(*bound));
}

std::optional<Plan> Incumbent::plan() const {
  if (!best_) return std::nullopt;
  return best_->plan;
}

std::optional<double> Incumbent::bound() const {
  if (!bound_ || !best_) return infeasible_ ? std::nullopt : bound_;
  const double objective = worth();
  const double rounding = kSolverRounding * (2 * best_->mix.revenue - objective) + 1e-6;
  if (*bound_ < objective - 100 * rounding) return std::nullopt;  // The plan disproves it.
  return *bound_ <= objective + rounding ? objective : *bound_;
}

bool Incumbent::optimal() const {
  const auto proven = bound();
  return best_ && proven && *proven - worth() <= limits_.gap * std::abs(best_->objective());
}

void Incumbent::report(Progress progress) const {
  if (!limits_.on_progress) return;
  progress.seconds = limits_.deadline.elapsed();
  // The optimisers' figures count the price of changes, which no report may.
  if (problem_.anchor.binds()) {
    return limits_.on_progress(
        {progress.seconds, progress.stage, best_ ? std::optional(best_->objective()) : std::nullopt});
  }
  if (progress.bound && !std::isfinite(*progress.bound)) progress.bound.reset();
  if (best_) progress.objective = std::max(best_->objective(), progress.objective.value_or(best_->objective()));
  if (const auto proven = bound()) progress.bound = std::min(*proven, progress.bound.value_or(*proven));
  if (progress.objective && progress.bound) progress.objective = std::min(*progress.objective, *progress.bound);
  limits_.on_progress(progress);
}

}  // namespace skyloom::core::solve
