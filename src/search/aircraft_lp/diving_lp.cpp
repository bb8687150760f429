#include "search/aircraft_lp/diving_lp.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "search/support/rng.hpp"

namespace skyloom::core::search {

DivingLp::DivingLp(const SearchProblem& problem, double primal_weight)
    : problem_(&problem),
      lp_(problem, primal_weight),
      group_charges_(problem),
      values_(lp_.arcs().size()),
      perturbations_(values_.size()),
      mean_flows_(values_.size()),
      mean_flown_(problem.strings.size(), 1) {
  IdVector<StringId, int> options(problem.strings.size());
  for (const AircraftLp::Arc& arc : lp_.arcs()) ++options[arc.string];
  for (const int index : indices(mean_flows_)) {
    mean_flows_[index] = 1 / static_cast<float>(options[lp_.arcs()[index].string]);
  }
}

void DivingLp::perturb(double size, std::uint64_t seed) {
  SearchRng rng(seed);
  for (float& perturbation : perturbations_)
    perturbation = static_cast<float>(size * problem_->scale.flight * rng.symmetric());
}

void DivingLp::add_proximity_bonus(const Assignment& assignment) {
  const auto bonus = static_cast<float>(problem_->params.aircraft_lp.proximity_bonus * problem_->scale.flight);
  for (const int index : indices(mean_flows_)) {
    const AircraftLp::Arc& arc = lp_.arcs()[index];
    mean_flows_[index] = assignment[arc.string] == arc.fleet ? 1 : 0;
    perturbations_[index] += bonus * (assignment[arc.string] == problem_->strings.unflown() ? -1 : mean_flows_[index]);
  }
  sum_flown();
}

Ticks DivingLp::iterate(const IntegralityPenalty& penalty) {
  const auto reward = static_cast<float>(penalty.size * problem_->scale.flight);
  const float averaging = problem_->params.aircraft_lp.averaging;
  const auto fleet_share = static_cast<float>(penalty.fleet_share);
  std::vector<AircraftLp::Arc>& arcs = lp_.arcs();
  Ticks ticks = penalty.progress > 0 ? group_charges_.update(arcs, mean_flows_, penalty.progress) : 0;
  for (const int index : indices(arcs)) {
    const float settled = fleet_share * mean_flows_[index] + (2 - fleet_share) * mean_flown_[arcs[index].string] - 1;
    arcs[index].profit = values_[index] + perturbations_[index] + reward * settled - group_charges_.of(arcs[index]);
  }
  ticks += lp_.iterate();
  for (const int index : indices(arcs)) {
    const float mean = mean_flows_[index] + averaging * (arcs[index].flow - mean_flows_[index]);
    mean_flows_[index] = mean > 1e-6F ? mean : 0;
  }
  sum_flown();
  return ticks;
}

void DivingLp::make_integral(Meter& meter, double seconds) {
  const double end = meter.now() + seconds;
  const AircraftLpParams& params = problem_->params.aircraft_lp;
  auto fewest = std::numeric_limits<std::ptrdiff_t>::max();
  for (int waited = 0; waited < params.stall_iterations && meter.now() < end && !meter.deadline().passed(); ++waited) {
    const auto split = std::ranges::count_if(mean_flows_, is_split);
    if (split == 0) return;
    if (split < fewest - fewest / 8) std::tie(fewest, waited) = std::pair{split, 0};
    meter.charge(iterate({.size = params.last_penalty, .fleet_share = params.fleet_share, .progress = 1}));
  }
}

void DivingLp::sum_flown() {
  std::ranges::fill(mean_flown_, 0.0F);
  for (const int index : indices(mean_flows_)) mean_flown_[lp_.arcs()[index].string] += mean_flows_[index];
}

}  // namespace skyloom::core::search
