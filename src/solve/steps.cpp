#include "solve/steps.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "domain/meter.hpp"
#include "network/rules/rule_sums.hpp"

namespace skyloom::core::solve {
namespace {

constexpr double kStepsShare = 0.5;

/// The case as it stands once `done` is flown: its changes are locked, and every limit on changes has that much less
/// room. At most `most_changes` may be made in all.
CaseData after_step(const Case& airline, const Plan& done, int most_changes) {
  CaseData data = airline.data();
  data.rules = airline.rules();
  data.rules.add({.name = "step", .count = RuleCount::changes, .max = most_changes});
  for (Rule& rule : data.rules) {
    if (rule.count != RuleCount::changes) continue;
    const double made = network::linear_count(airline, rule).of(done);
    if (rule.min) *rule.min -= made;
    if (rule.max) *rule.max -= made;
  }
  for (const FlightId id : done.ids()) {
    Flight& flight = data.flights[id];
    if (!flight.changed_by(done[id])) continue;
    flight.today = done[id];
    flight.lock = done[id];
  }
  return data;
}

Result solve_step(const Case& airline, const SolveSettings& settings, const Plan& done, int size,
                  const Limits& limits) {
  SolveSettings own = settings;
  own.limits = limits;
  own.limits.gap = 0;  // A gap is a share of the whole contribution, of which a step's gain is a small part.
  own.start = done != airline.today() ? std::optional(done) : std::nullopt;
  own.explains = false;
  if (settings.limits.on_progress) {
    own.limits.on_progress = [&](Progress progress) {
      progress.stage = fmt::format("step {}: {}", size, progress.stage);
      settings.limits.on_progress(progress);
    };
  }
  return solve(Case(after_step(airline, done, size)), own);
}

}  // namespace

Result solve_in_steps(const Case& airline, const SolveSettings& settings, const std::vector<int>& sizes) {
  Meter meter(settings.limits);
  std::vector<Step> steps;
  std::vector<std::string> notes;
  std::optional<Plan> done;
  const double for_plan = (1 - kStepsShare) * meter.balance();
  for (const int size : sizes) {
    const double share = std::max(0.0, meter.balance() - for_plan) / static_cast<double>(sizes.size() - steps.size());
    const Limits limits = meter.grant(std::isinf(for_plan) ? for_plan : share);
    Step& step = steps.emplace_back(Step{.most_changes = size});
    Result found;
    if (!meter.deadline().interrupted())
      found = solve_step(airline, settings, done.value_or(*airline.today()), size, limits);
    if (!found.plan) {
      notes.push_back(fmt::format("Step {} has no plan: {}.", size,
                                  found.status == Status::infeasible
                                      ? (done ? "none within that many changes contains the step before"
                                              : "none within that many changes can be flown")
                                      : "none was found within the limits, but one may exist"));
      continue;
    }
    done = found.plan->plan;
    step.plan = std::move(found.plan);
    if (found.expected) step.expected_contribution = found.expected->plan.mean.contribution();
  }

  SolveSettings whole = settings;
  whole.limits = meter.grant(meter.balance());
  if (!whole.start) whole.start = done;
  Result result = solve(airline, whole);
  result.steps = std::move(steps);
  result.notes.insert(result.notes.end(), notes.begin(), notes.end());
  return result;
}

}  // namespace skyloom::core::solve
