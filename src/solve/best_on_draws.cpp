#include "solve/best_on_draws.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "evaluation/expected.hpp"

namespace skyloom::core::solve {
namespace {

/// Different plans, each scored once on the same draws.
class DrawnPlans {
 public:
  DrawnPlans(const Case& airline, const Optimum& found) : airline_(airline) { enter(*found.plan); }

  void enter(const Evaluation& plan) {
    if (place_of(plan) == plans_.size()) plans_.push_back(&plan);
  }
  void enter(const std::vector<Step>& steps) {
    for (const Step& step : steps) {
      if (step.plan) enter(*step.plan);
    }
  }

  /// After this the entered plans may change.
  void draw(Optimum& found, int pairs, const Limits& limits) {
    expected_ = evaluation::estimate_each(airline_, plans_, found.today, pairs, limits);
    if (limits.deadline.interrupted() && expected_.front().draws < 2 * pairs) found.stop = Stop::interrupted;
  }

  const Expected& of(const Evaluation& plan) const {
    return *std::ranges::find_if(expected_, [&](const Expected& each) { return each.plan.mean.plan == plan.plan; });
  }

  void fill(Optimum& found) const {
    for (Step& step : found.steps) {
      if (step.plan) step.expected_contribution = of(*step.plan).plan.mean.contribution();
    }
    found.expected = of(*found.plan);
    found.expected->planned = found.planned;
  }

 private:
  std::size_t place_of(const Evaluation& plan) const {
    return std::ranges::find_if(plans_, [&](const Evaluation* each) { return each->plan == plan.plan; }) -
           plans_.begin();
  }

  const Case& airline_;
  std::vector<const Evaluation*> plans_;
  std::vector<Expected> expected_;
};

struct RivalPlan {
  const Evaluation* plan = nullptr;
  std::string name;
};

}  // namespace

void score_on_same_draws(const Case& airline, Optimum& found, int pairs, const Limits& limits) {
  DrawnPlans drawn(airline, found);
  drawn.enter(found.steps);
  drawn.draw(found, pairs, limits);
  drawn.fill(found);
}

void keep_best_on_draws(const Case& airline, Optimum& found, const std::vector<Evaluation>& given,
                        const search::Anchor& anchor, int pairs, const Limits& limits) {
  std::vector<RivalPlan> rivals;
  const bool today_is_plan = found.today && !airline.data().baseline && found.today->flyability.flyable();
  if (today_is_plan) rivals.push_back({&*found.today, "Today's schedule"});
  for (const Evaluation& plan : given) {
    if (plan.flyability.flyable()) rivals.push_back({&plan, "The start"});
  }
  if (found.for_mean_demand) rivals.push_back({&*found.for_mean_demand, "The plan for mean demand"});
  DrawnPlans drawn(airline, found);
  for (const RivalPlan& rival : rivals) drawn.enter(*rival.plan);
  drawn.enter(found.steps);
  drawn.draw(found, pairs, limits);
  const auto worth = [&](const Evaluation& plan) {
    return drawn.of(plan).plan.mean.objective() - anchor.binding_charge(airline, plan.plan);
  };

  const Evaluation* before = today_is_plan ? &*found.today : nullptr;
  for (Step& step : found.steps) {
    if (!step.plan) continue;
    if (before != nullptr && worth(*before) > worth(*step.plan)) step.plan = *before;
    before = &*step.plan;
    rivals.push_back({before, fmt::format("Step {}", step.most_changes)});
  }
  const auto best = std::ranges::max_element(rivals, {}, [&](const RivalPlan& rival) { return worth(*rival.plan); });
  if (best != rivals.end() && worth(*best->plan) > worth(*found.plan)) {
    found.plan = *best->plan;
    found.plan->flyability.rules.resize(airline.rules().size());  // A step has one more.
    found.model_objective = found.plan->contribution();
    found.planned.reset();
    found.notes.push_back(best->name + " is kept, as it expects more on the draws than the last plan that was found.");
  }
  drawn.fill(found);
}

}  // namespace skyloom::core::solve
