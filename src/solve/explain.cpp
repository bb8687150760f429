#include "solve/explain.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "domain/diagnostics.hpp"
#include "evaluation/change_gains.hpp"
#include "evaluation/unflown.hpp"
#include "network/changes/change_groups.hpp"
#include "solve/score_plan.hpp"

namespace skyloom::core::solve {
namespace {

/// Asks the judge about the `most` largest groups in turn, while there is time for one more.
void judge_largest_groups(Result& result, const PlanJudge& judge, const Deadline& deadline, double most) {
  const Case& airline = judge.airline();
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
          groups.size() == 1 ? *result.plan : judge.score(alone, deadline, result.today->mix.seat_prices);
      group.gain = scored.contribution() - result.today->contribution();
      slowest = std::max(slowest, stopwatch.elapsed());
    }
  } catch (const InputError& error) {
    if (!deadline.passed()) result.notes.push_back("Some groups of changes have no gain: " + failure_note(error));
  }
  std::ranges::stable_sort(groups, std::greater{}, &ChangeGroup::gain);
}

}  // namespace

void explain(Result& result, const PlanJudge& judge, const Deadline& deadline, std::optional<double> most_groups) {
  const Case& airline = judge.airline();
  // The estimates rest on the built-in demand, which says nothing of an evaluator's.
  if (!judge.has_evaluator())
    result.estimated_gain = evaluation::estimate_unflown(airline, judge.passengers(), *result.plan);
  if (!result.today) return;
  if (judge.has_evaluator() || most_groups) {
    judge_largest_groups(result, judge, deadline, most_groups.value_or(Deadline::kNever));
  } else {
    result.change_groups =
        evaluation::judge_change_groups(airline, judge.passengers(), *result.today, *result.plan, deadline);
  }
}

Result score_plan(const Case& airline, const Plan& plan, const Deadline& deadline, const ScheduleEvaluator& evaluator) {
  const PlanJudge judge(airline, evaluator);
  Result result{.status = Status::evaluated};
  result.plan = judge.score(plan, deadline);
  if (const auto& today = airline.today()) {
    result.today = *today == plan ? *result.plan : judge.score(*today, deadline);
  }
  explain(result, judge, deadline);
  if (deadline.interrupted()) result.stop = Stop::interrupted;
  result.seconds = deadline.elapsed();
  return result;
}

}  // namespace skyloom::core::solve
