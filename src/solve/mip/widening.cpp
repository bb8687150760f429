#include "solve/mip/widening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domain/meter.hpp"
#include "lp/work.hpp"

namespace skyloom::core::solve {
namespace {

constexpr double kFlowEffort = 0.15;  // Of `lp::root_seconds`, which is fitted to models with a passenger mix.
constexpr double kFirstWidth = 0.15;  // Of the columns that it costs something to move.
constexpr std::size_t kWidening = 3;
constexpr double kLeastLoss = 1e-6;

/// The integer columns that it costs something to move from the root, the cheapest first.
std::vector<std::pair<double, std::size_t>> losses_of(const lp::LinearModel& model, const Root& root) {
  std::vector<std::pair<double, std::size_t>> losses;
  for (std::size_t at = 0; at < model.columns.size(); ++at) {
    const double loss = std::abs(root.reduced_profits[at]);
    const bool is_whole = std::abs(root.values[at] - std::round(root.values[at])) < 1e-9;
    if (model.columns[at].integer && is_whole && loss > kLeastLoss) losses.emplace_back(loss, at);
  }
  std::ranges::sort(losses);
  return losses;
}

}  // namespace

double relaxation_seconds(const lp::LinearModel& model) { return kFlowEffort * lp::root_seconds(model); }

Branching branch_ever_wider(const Formulation& mip, const Limits& limits) {
  Meter meter(limits);
  meter.charge_work(relaxation_seconds(mip.model));
  const Root root = relax(mip.model, limits.deadline);
  if (!root.bound) return {.status = root.infeasible ? lp::SolveStatus::infeasible : lp::SolveStatus::unknown};
  const std::vector<std::pair<double, std::size_t>> losses = losses_of(mip.model, root);
  const double rounding = 1e-7 * std::abs(*root.bound);

  Branching best{.bound = root.bound};
  auto width = static_cast<std::size_t>(std::ceil(kFirstWidth * static_cast<double>(losses.size())));
  do {
    lp::LinearModel narrow = mip.model;
    for (const auto& [loss, at] : std::span(losses).subspan(width)) {
      narrow.columns[at].lower = narrow.columns[at].upper = std::round(root.values[at]);
    }
    Limits own = meter.grant(meter.balance());
    own.on_progress = nullptr;  // Its bounds are not the whole model's.
    const Branching found = branch(narrow, mip.fleets, own, best.plan, kFlowEffort);
    if (found.plan && (!best.plan || found.objective > best.objective)) {
      best = {lp::SolveStatus::feasible, found.plan, best.bound, found.objective};
    }
    const bool is_empty = found.status == lp::SolveStatus::infeasible && !best.plan;
    const double outside = width < losses.size() ? *root.bound - losses[width].first + rounding : -lp::kInfinity;
    if (is_empty && width == losses.size()) return found;
    if (is_empty || found.bound) best.bound = std::min(*best.bound, std::max(outside, found.bound.value_or(outside)));
    if (!is_empty && found.status != lp::SolveStatus::optimal) break;

    const double room = best.plan ? *root.bound + rounding - best.objective : lp::kInfinity;
    if (best.plan && outside <= best.objective + limits.gap * std::abs(best.objective)) {
      best.status = lp::SolveStatus::optimal;
      break;
    }
    const auto needed = std::ranges::upper_bound(losses, room, {}, &std::pair<double, std::size_t>::first);
    width = std::max(width + 1, std::min(kWidening * width, static_cast<std::size_t>(needed - losses.begin())));
  } while (!meter.spent());
  return best;
}

}  // namespace skyloom::core::solve
