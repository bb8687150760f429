#include "solve/incumbent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "network/flyability.hpp"
#include "solve/budget.hpp"

namespace skyloom::core::solve {
namespace {

/// A solver's tolerances, as a share of a plan's revenue and costs together.
constexpr double kSolverRounding = 1e-7;

}  // namespace

Incumbent::Incumbent(const Problem& problem, double gap, ProgressLog& log)
    : problem_(problem), gap_(gap), log_(log), scoring_seconds_(scoring_seconds(problem.airline())) {}

void Incumbent::offer(const Plan& plan, const evaluation::SeatPrices& hint) {
  if (best_ && best_->plan == plan) return;
  if (!network::check_flyability(problem_.airline(), plan).flyable()) return;
  const Deadline stopwatch;
  adopt(evaluation::evaluate(problem_.airline(), problem_.passengers, plan, hint));
  scoring_seconds_ = std::max(scoring_seconds_, stopwatch.elapsed());
}

void Incumbent::adopt(Evaluation scored) {
  if (scored.flyability.flyable() && (!best_ || scored.objective() > best_->objective())) best_ = std::move(scored);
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
  const double objective = best_->objective();
  const double rounding = kSolverRounding * (best_->mix.revenue + best_->cost() + best_->penalties) + 1e-6;
  if (*bound_ < objective - 100 * rounding) return std::nullopt;  // The plan disproves it.
  return *bound_ <= objective + rounding ? objective : *bound_;
}

bool Incumbent::optimal() const {
  const auto proven = bound();
  return best_ && proven && *proven - best_->objective() <= gap_ * std::abs(best_->objective());
}

void Incumbent::report(Progress progress) const {
  if (progress.bound && !std::isfinite(*progress.bound)) progress.bound.reset();
  if (best_) progress.objective = std::max(best_->objective(), progress.objective.value_or(best_->objective()));
  if (const auto proven = bound()) progress.bound = std::min(*proven, progress.bound.value_or(*proven));
  if (progress.objective && progress.bound) progress.objective = std::min(*progress.objective, *progress.bound);
  log_.add(std::move(progress));
}

}  // namespace skyloom::core::solve
