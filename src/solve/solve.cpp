#include "solve/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "evaluation/today.hpp"
#include "solve/analyse.hpp"
#include "solve/best_on_draws.hpp"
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

/// The start and the other plans to beat, without today's schedule where that is scored anyway.
std::vector<Plan> given_plans(const Case& airline, const Start& start) {
  std::vector<Plan> plans;
  const auto add = [&](const std::optional<Plan>& plan) {
    const bool is_today = plan == airline.today() && !airline.data().baseline;
    if (plan && !is_today && std::ranges::count(plans, *plan) == 0) plans.push_back(*plan);
  };
  add(start.plan);
  for (const Plan& plan : start.others) add(plan);
  add(airline.today());
  return plans;
}

/// Routes the given plans and today's schedule once, for all stages. Returns why today's cannot be routed.
std::vector<std::string> route_given_plans(PlanEvaluator& judge, const std::vector<Plan>& given, Meter& budget) {
  for (const Plan& plan : given)
    judge.route_given(judge.airline(), plan, budget.grant(share::kProvingStart * budget.balance()));
  const Case& baseline = judge.airline().baseline();
  if (!baseline.today()) return {};
  return network::notes_on_todays_routing(
      baseline, judge.route_given(baseline, *baseline.today(), budget.grant(share::kProvingToday * budget.balance())));
}

/// The paper's models plan for mean demand whatever that expects, so only `direct` lets the draws decide.
void draw_demand(const PlanEvaluator& judge, const SolveSettings& settings, const std::vector<Plan>& given, int pairs,
                 const Limits& limits, Optimum& found) {
  if (settings.model != Model::direct) return score_on_same_draws(judge.airline(), found, pairs, limits);
  qualify_for_random_demand(found, static_cast<bool>(settings.evaluator));
  std::vector<Evaluation> scored;
  for (const Plan& plan : given) {
    if (judge.is_external() || plan == found.plan->plan) continue;
    scored.push_back(judge.score(plan, {}, found.plan->mix.seat_prices));
  }
  keep_best_on_draws(judge.airline(), found, scored, settings.anchor, pairs, limits);
}

}  // namespace

Result solve(const Case& airline, const SolveSettings& settings) {
  const Limits& limits = settings.limits;
  const bool random = airline.has_spread() && !settings.ignores_spread;
  const double work = thread_seconds(limits) * (settings.steps.empty() ? 1 : 1 - share::kSteps);
  Wanted wanted = wanted_of_solve(airline, limits, random);
  Start start{.plan = settings.start, .others = settings.others};
  if (!start.plan && settings.anchor) start.plan = settings.anchor.plan_in(airline);
  const std::vector<Plan> given = given_plans(airline, start);
  const std::size_t rivals = settings.steps.size() + given.size() + (sample_count(airline, work) > 0 ? 1 : 0);
  const double for_groups = airline.today() ? share::kGroups * limits.deadline.remaining() : 0;
  Meter whole(limits);
  Meter budget(before_analysis(whole, airline, wanted, rivals));
  ProgressLog log(limits);
  log.add({.stage = "preparing"});

  PlanEvaluator judge(airline, settings.evaluator);
  judge.route_until(limits.deadline);
  const std::vector<std::string> unrouted_today = route_given_plans(judge, given, budget);
  std::optional<Evaluation> today;
  if (airline.today() && !judge.is_external()) {
    log.add({.stage = "judging"});
    today = judge.score_today();
  }
  if (today && !airline.data().baseline) start.today = &*today;

  const Planner planner = [&](const Case& step, const Start& from, const Limits& own) {
    PlanEvaluator step_judge = judge.of(step);
    Start known = from;
    known.routing.keep(judge.routing());
    return plan_for(step_judge, settings, known, own, thread_seconds(own));
  };
  // A start may be far beyond the first step, but a plan to stay near is where every step belongs.
  Steps steps = plan_steps(airline, settings.steps, settings.anchor ? start.plan : std::nullopt, budget, planner);
  for (const Step& step : steps.steps) {
    if (step.plan) start.others.push_back(step.plan->plan);
  }
  judge.remember(steps.routing);
  start.routing = judge.routing();
  Limits rest = budget.grant(budget.balance());
  rest.on_progress = [&](const Progress& progress) { log.add(progress); };
  Optimum found = plan_for(judge, settings, start, rest, work);

  if (!found.today) found.today = std::move(today);
  found.steps = std::move(steps.steps);
  if (settings.qualify) settings.qualify(found);
  if (limits.deadline.interrupted() && found.stop != Stop::finished) found.stop = Stop::interrupted;
  judge.remember(found.routing);
  for (const std::string& note : unrouted_today) {
    if (found.status == Status::no_plan && std::ranges::count(found.notes, note) == 0) found.notes.push_back(note);
  }
  if (random && found.plan) {
    Limits drawing = limits;
    if (std::isfinite(for_groups)) drawing.deadline = limits.deadline.leaving(for_groups);
    draw_demand(judge, settings, given, std::exchange(wanted.pairs, 0), drawing, found);
  }
  if (settings.anchor.binds()) withhold_bounds(airline, settings.anchor, found);
  Result result = analyse(judge, std::move(found), wanted, limits);
  result.progress = log.trace();
  if (auto note = note_of_no_change(airline, result)) result.notes.push_back(std::move(*note));
  result.notes.insert(result.notes.end(), steps.notes.begin(), steps.notes.end());
  return result;
}

}  // namespace skyloom::core::solve
