#include "solve/solve.hpp"

#include <fmt/core.h>

#include <utility>

#include "evaluation/today.hpp"
#include "solve/analyse.hpp"
#include "solve/budget.hpp"
#include "solve/paper/rounds.hpp"
#include "solve/progress_log.hpp"
#include "solve/random_demand.hpp"
#include "solve/steps.hpp"

namespace skyloom::core::solve {
namespace {

/// A plan that flies nothing, or changes nothing, must not pass for an optimised one.
std::optional<std::string> note_of_no_change(const Case& airline, const Result& result) {
  if (!result.plan || airline.flights().empty()) return std::nullopt;
  const bool empty = result.plan->flights_flown == 0;
  if (!empty && (result.plan->plan != airline.today() || evaluation::has_moves(airline))) return std::nullopt;
  return std::string(empty ? "The plan is the empty schedule, which flies nothing" : "The plan is today's schedule") +
         (result.status == Status::optimal ? "." : ": no better one was found, but one may exist.");
}

/// What was proven counts the price of changes, and so bounds nothing that a result reports.
void withhold_bounds(const Case& airline, const search::Anchor& anchor, Optimum& found) {
  found.bound.reset();
  if (found.planned) found.planned->bound.reset();
  if (!found.plan) return;
  const int changes = anchor.changes(airline, found.plan->plan);
  found.notes.push_back(fmt::format("With the minimum gain, {} from the start. {}",
                                    changes == 1 ? "1 flight changes" : fmt::format("{} flights change", changes),
                                    found.status == Status::optimal
                                        ? "That is proven best at that minimum, but other plans may earn more."
                                        : "Smaller gains are left, so no bound is given."));
}

/// One judged plan for the evaluator's case. `work` is what its number of samples follows from.
Optimum plan_for(PlanEvaluator& judge, const SolveSettings& settings, const Start& start, const Limits& limits,
                 double work) {
  const Case& airline = judge.airline();
  if (settings.model != Model::direct || judge.is_external()) return revise_in_rounds(judge, settings, start, limits);
  const Problem problem(airline, Model::direct, settings.anchor);
  const int samples = airline.has_spread() && !settings.ignores_spread ? sample_count(airline, work) : 0;
  return samples > 0 ? optimise_on_samples(problem, start, limits, settings.algorithm, samples)
                     : optimise(problem, start, limits, settings.algorithm);
}

}  // namespace

Result solve(const Case& airline, const SolveSettings& settings) {
  const Limits& limits = settings.limits;
  const bool random = airline.has_spread() && !settings.ignores_spread;
  const double work = thread_seconds(limits) * (settings.steps.empty() ? 1 : 1 - share::kSteps);
  const Wanted wanted = wanted_of_solve(airline, limits, random);
  Meter whole(limits);
  Meter budget(before_analysis(whole, airline, wanted, settings.steps.size()));
  ProgressLog log(limits);
  log.add({.stage = "preparing"});

  PlanEvaluator judge(airline, settings.evaluator);
  std::optional<Evaluation> today;
  if (airline.today() && !judge.is_external()) {
    log.add({.stage = "judging"});
    today = judge.score_today();
  }
  Start start{.plan = settings.start,
              .others = settings.others,
              .today = today && !airline.data().baseline ? &*today : nullptr};
  if (!start.plan && settings.anchor) start.plan = settings.anchor.plan_in(airline);

  const Planner planner = [&](const Case& step, const Start& from, const Limits& own) {
    PlanEvaluator step_judge = judge.of(step);
    return plan_for(step_judge, settings, from, own, thread_seconds(own));
  };
  // A start may be far beyond the first step, but a plan to stay near is where every step belongs.
  Steps steps = plan_steps(airline, settings.steps, settings.anchor ? start.plan : std::nullopt, budget, planner);
  for (const Step& step : steps.steps) {
    if (step.plan) start.others.push_back(step.plan->plan);
  }
  Limits rest = budget.grant(budget.balance());
  rest.on_progress = [&](const Progress& progress) { log.add(progress); };
  Optimum found = plan_for(judge, settings, start, rest, work);

  if (!found.today) found.today = std::move(today);
  found.steps = std::move(steps.steps);
  if (settings.qualify) settings.qualify(found);
  if (limits.deadline.interrupted() && found.stop != Stop::finished) found.stop = Stop::interrupted;
  if (random && settings.model == Model::direct)
    qualify_for_random_demand(found, static_cast<bool>(settings.evaluator));
  if (settings.anchor.binds()) withhold_bounds(airline, settings.anchor, found);
  Result result = analyse(judge, std::move(found), wanted, limits);
  result.progress = log.trace();
  if (auto note = note_of_no_change(airline, result)) result.notes.push_back(std::move(*note));
  result.notes.insert(result.notes.end(), steps.notes.begin(), steps.notes.end());
  return result;
}

}  // namespace skyloom::core::solve
