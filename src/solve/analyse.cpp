#include "solve/analyse.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <future>
#include <utility>

#include "evaluation/expected.hpp"
#include "evaluation/network_values.hpp"
#include "solve/budget.hpp"

namespace skyloom::core::solve {
namespace {

constexpr double kFewestGroups = 10;
/// A solve keeps no time for exact network values if it would buy fewer than this.
constexpr double kFewestValues = 10;
/// What their estimates take, as a part of one scoring. They are made while the groups of changes are judged.
constexpr double kEstimatingScorings = 0.3;

constexpr double kMostDrawsWork = 16;
constexpr unsigned kFewestPairs = 2;
constexpr unsigned kEnoughPairs = 8;
constexpr unsigned kMostPairs = 256;

double pair_work(const Case& airline, std::size_t steps = 0) {
  return 2 * static_cast<double>(steps + (airline.today() ? 2 : 1)) * scoring_seconds(airline);
}

/// A power of two, so that like runs have the same draws, and their differences are precise.
int pairs_within(const Case& airline, double work, unsigned fewest) {
  const double affordable = std::min(work, kMostDrawsWork) / pair_work(airline);
  return static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp<double>(affordable, fewest, kMostPairs))));
}

double drawing_seconds(const Case& airline, int pairs, std::size_t steps, int threads) {
  return pairs * pair_work(airline, steps) / threads;
}

void draw_expected(const Case& airline, Result& result, int pairs, const Limits& limits) {
  result.expected = evaluation::estimate_expected(airline, *result.plan, result.today, pairs, limits);
  if (limits.deadline.interrupted() && result.expected->draws < 2 * pairs) result.stop = Stop::interrupted;
}

}  // namespace

Wanted wanted_of_solve(const Case& airline, const Limits& limits, bool with_draws) {
  const double whole = Meter(limits).balance();
  const auto effort = [&](double share, double fewest, double most_share) {
    return limits.work ? Effort{.scorings = fewest + share * whole / scoring_seconds(airline)}
                       : Effort{.seconds = most_share * whole};
  };
  const double both = share::kGroups + share::kValues;
  const double work = thread_seconds(limits);
  const double drawing =
      std::clamp((kEnoughPairs + 1) * pair_work(airline), share::kDraws * work, share::kEnoughDraws * work);
  return {effort(share::kGroups, kFewestGroups, share::kEarlyGroups), effort(both, 0, both),
          with_draws ? pairs_within(airline, drawing, kFewestPairs) : 0};
}

int pairs_for_given_plan(const Case& airline) {
  return airline.has_spread() ? pairs_within(airline, kMostDrawsWork, kEnoughPairs) : 0;
}

Limits before_analysis(Meter& budget, const Case& airline, const Wanted& wanted, std::size_t steps) {
  const double scoring = scoring_seconds(airline);
  const auto needed = [&](double whole, int threads) -> double {
    if (std::isinf(whole)) return 0;
    const double groups = share::kGroups * whole;
    const double values = share::kValues * whole;
    return (airline.today() ? groups : std::min(groups, kEstimatingScorings * scoring)) +
           (values >= kFewestValues * scoring ? values : 0) +
           std::min(drawing_seconds(airline, wanted.pairs, steps, threads), share::kMostDraws * whole);
  };
  const double work = budget.counts_work() ? needed(budget.balance(), 1) : 0;
  return budget.grant(budget.balance() - work, needed(budget.deadline().remaining(), budget.limits().threads));
}

Result analyse(const PlanEvaluator& judge, Optimum found, const Wanted& wanted, const Limits& limits) {
  const Case& airline = judge.airline();
  if (!found.today && airline.today() && found.stop != Stop::evaluator_failed) {
    const bool is_plan = found.plan && found.plan->plan == airline.today() && !airline.data().baseline;
    found.today = is_plan ? *found.plan : judge.score_today(limits.deadline);
  }
  Result result{.status = found.status,
                .stop = found.stop,
                .model = found.model,
                .plan = std::move(found.plan),
                .today = std::move(found.today),
                .model_objective = found.model_objective,
                .bound = found.bound,
                .notes = std::move(found.notes),
                .generation = found.generation,
                .iterations = std::move(found.iterations),
                .steps = std::move(found.steps)};
  if (result.plan) {
    std::future<NetworkValues> estimates;
    if (wanted.values && !judge.is_external()) {
      estimates = std::async(limits.threads > 1 ? std::launch::async : std::launch::deferred, [&] {
        return evaluation::estimate_network_values(airline, judge.passengers(), *result.plan, limits.threads);
      });
    }
    const Deadline deadline = limits.deadline.leaving(drawing_seconds(airline, wanted.pairs, 0, limits.threads));
    const bool may_ask = result.stop != Stop::evaluator_failed || !judge.is_external();
    explain(result, judge, deadline.within(wanted.groups.seconds), may_ask ? wanted.groups.scorings : 0,
            limits.threads);
    if (estimates.valid()) {
      result.network_values = estimates.get();
      evaluation::make_exact(
          result.network_values, airline, judge.passengers(), *result.plan,
          {deadline.within(wanted.values->seconds), wanted.values->scorings, limits.threads, scoring_seconds(airline)});
    }
    result.expected = std::move(found.expected);
    if (wanted.pairs > 0) draw_expected(airline, result, wanted.pairs, limits);
  }
  result.seconds = limits.deadline.elapsed();
  return result;
}

void add_expected(const Case& airline, Result& result, const Limits& limits) {
  draw_expected(airline, result, pairs_for_given_plan(airline), limits);
}

Result score_plan(const Case& airline, const Plan& plan, const Deadline& deadline, const ScheduleEvaluator& external) {
  PlanEvaluator judge(airline, external);
  judge.route_until(deadline);
  network::Routing routing = judge.route_given(airline, plan, {.deadline = Deadline(0)});
  Evaluation scored = judge.score(plan, deadline);
  if (scored.flyability.routed == false && !deadline.passed()) {
    routing = network::route_aircraft(airline, plan, {&routing, deadline.within(deadline.remaining() / 2), true});
    judge.remember(routing);
    scored = evaluation::with_mix(airline, plan, scored.mix, routing);
  }
  const Case& baseline = airline.baseline();
  if (baseline.today() && !deadline.passed()) judge.route_given(baseline, *baseline.today(), {.deadline = Deadline(0)});
  Result result = analyse(judge, {.status = Status::evaluated, .plan = std::move(scored)}, {}, {.deadline = deadline});
  if (deadline.interrupted()) result.stop = Stop::interrupted;
  return result;
}

}  // namespace skyloom::core::solve
