#include "solve/explain.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "domain/diagnostics.hpp"
#include "evaluation/change_gains.hpp"
#include "evaluation/unflown.hpp"
#include "network/changes/change_groups.hpp"
#include "solve/budget.hpp"
#include "solve/score_plan.hpp"

namespace skyloom::core::solve {
namespace {

// Shares of a solve's whole limit.
constexpr double kExplainingShare = 0.04;
constexpr double kEarlyExplainingShare = 0.25;  // Where the optimum was proven with time to spare.

/// Asks the evaluator about the `most` largest groups in turn, while there is time for one more.
void judge_largest_groups(Result& result, const PlanEvaluator& evaluator, const Deadline& deadline, double most) {
  const Case& airline = evaluator.airline();
  std::vector<ChangeGroup>& groups = result.change_groups;
  for (auto& flights : network::split_changes(airline, result.plan->plan, deadline))
    groups.push_back({std::move(flights), {}});
  std::ranges::stable_sort(groups, std::greater{}, [](const ChangeGroup& group) { return group.flights.size(); });
  try {
    double slowest = 0;
    for (ChangeGroup& group : groups) {
      if (most-- < 1 || deadline.leaving(slowest).passed()) break;
      const Deadline stopwatch;
      const Plan alone = network::today_with(airline, result.plan->plan, group.flights);
      const Evaluation scored =
          groups.size() == 1 ? *result.plan : evaluator.score(alone, deadline, result.today->mix.seat_prices);
      group.gain = scored.contribution() - result.today->contribution();
      slowest = std::max(slowest, stopwatch.elapsed());
    }
  } catch (const InputError& error) {
    if (!deadline.passed()) result.notes.push_back("Some groups of changes have no gain: " + failure_note(error));
  }
  std::ranges::stable_sort(groups, std::greater{}, &ChangeGroup::gain);
}

}  // namespace

void explain(Result& result, const PlanEvaluator& evaluator, const Deadline& deadline,
             std::optional<double> most_groups) {
  const Case& airline = evaluator.airline();
  // The estimates rest on the built-in demand, which says nothing of an evaluator's.
  if (!evaluator.is_external())
    result.estimated_gain = evaluation::estimate_unflown(airline, evaluator.passengers(), *result.plan);
  if (!result.today) return;
  if (evaluator.is_external() || most_groups) {
    judge_largest_groups(result, evaluator, deadline, most_groups.value_or(Deadline::kNever));
  } else {
    result.change_groups =
        evaluation::judge_change_groups(airline, evaluator.passengers(), *result.today, *result.plan, deadline);
  }
}

double explaining_seconds(const Case& airline, double seconds) {
  return std::isinf(seconds) || !airline.today() ? 0 : kExplainingShare * seconds;
}

void explain_solved(Result& result, const PlanEvaluator& evaluator, const Limits& limits, double seconds,
                    bool no_gains) {
  constexpr double kFewestGroups = 10;
  std::optional<double> most_groups;
  if (limits.work) most_groups = kFewestGroups + kExplainingShare * *limits.work / scoring_seconds(evaluator.airline());
  if (no_gains) most_groups = 0;
  explain(result, evaluator, limits.deadline.within(limits.work ? Deadline::kNever : kEarlyExplainingShare * seconds),
          most_groups);
}

Result score_plan(const Case& airline, const Plan& plan, const Deadline& deadline, const ScheduleEvaluator& external) {
  const PlanEvaluator evaluator(airline, external);
  Result result{.status = Status::evaluated};
  result.plan = evaluator.score(plan, deadline);
  if (const auto& today = airline.today()) {
    result.today = *today == plan ? *result.plan : evaluator.score(*today, deadline);
  }
  explain(result, evaluator, deadline);
  if (deadline.interrupted()) result.stop = Stop::interrupted;
  result.seconds = deadline.elapsed();
  return result;
}

}  // namespace skyloom::core::solve
