#include "solve/explain.hpp"

#include <algorithm>
#include <cmath>
#include <future>

#include "domain/diagnostics.hpp"
#include "evaluation/change_gains.hpp"
#include "evaluation/network_values.hpp"
#include "evaluation/today.hpp"
#include "evaluation/unflown.hpp"
#include "solve/budget.hpp"
#include "solve/score_plan.hpp"

namespace skyloom::core::solve {
namespace {

// Shares of a solve's whole limit.
constexpr double kExplainingShare = 0.04;
constexpr double kValuingShare = 0.02;
constexpr double kEarlyExplainingShare = 0.25;  // Where the optimum was proven with time to spare.

/// A solve keeps no time for exact network values if it would buy fewer than this.
constexpr double kFewestValues = 10;
/// What their estimates take, as a part of one scoring. They are made while the groups of changes are judged.
constexpr double kEstimatingScorings = 0.3;

void judge_groups(Result& result, const Evaluation& today, const PlanEvaluator& evaluator, const Deadline& deadline,
                  std::optional<double> most_groups, int threads) {
  const Case& airline = evaluator.airline();
  // Only an external evaluator fails, and that is asked on one thread.
  const auto gain_of = [&](const Plan& alone) -> std::optional<double> {
    try {
      return evaluator.score(alone, deadline, today.mix.seat_prices).contribution() - today.contribution();
    } catch (const InputError& error) {
      if (!deadline.passed()) result.notes.push_back("Some groups of changes have no gain: " + failure_note(error));
      return std::nullopt;
    }
  };
  result.change_groups = evaluation::judge_change_groups(airline, today, *result.plan, gain_of,
                                                         {.deadline = deadline,
                                                          .most = most_groups.value_or(Deadline::kNever),
                                                          .threads = evaluator.is_external() ? 1 : threads,
                                                          .expected_seconds = scoring_seconds(airline)});
}

}  // namespace

void explain(Result& result, const PlanEvaluator& evaluator, const Deadline& deadline,
             std::optional<double> most_groups, int threads) {
  // The estimates rest on the built-in demand, which says nothing of an evaluator's.
  if (!evaluator.is_external())
    result.estimated_gain = evaluation::estimate_unflown(evaluator.airline(), evaluator.passengers(), *result.plan);
  if (!result.today) return;
  if (!evaluator.airline().data().baseline) {
    judge_groups(result, *result.today, evaluator, deadline, most_groups, threads);
    return;
  }
  // The groups start from today's fleets at the new times, which a scenario's locks may forbid.
  const Case free = evaluation::unlocked(evaluator.airline());
  const PlanEvaluator judge = evaluator.of(free);
  Evaluation start = *result.today;
  if (evaluation::has_moves(free)) {
    try {
      start = judge.score(*free.today(), deadline, result.plan->mix.seat_prices);
    } catch (const InputError& error) {
      if (!deadline.passed()) result.notes.push_back("The moves and the changes have no gain: " + failure_note(error));
      return;
    }
    result.moves_gain = start.contribution() - result.today->contribution();
  }
  judge_groups(result, start, judge, deadline, most_groups, threads);
}

double explaining_seconds(const Case& airline, double seconds) {
  if (std::isinf(seconds)) return 0;
  const double scoring = scoring_seconds(airline);
  const double estimating = std::min(kEstimatingScorings * scoring, kExplainingShare * seconds);
  const double valuing = kValuingShare * seconds;
  return (airline.today() ? kExplainingShare * seconds : estimating) +
         (valuing >= kFewestValues * scoring ? valuing : 0);
}

void explain_solved(Result& result, const PlanEvaluator& evaluator, const Limits& limits, double seconds,
                    bool no_gains) {
  constexpr double kFewestGroups = 10;
  const Case& airline = evaluator.airline();
  const double scoring = scoring_seconds(airline);
  std::optional<double> most_groups;
  if (limits.work) most_groups = kFewestGroups + kExplainingShare * *limits.work / scoring;
  if (no_gains) most_groups = 0;
  std::future<NetworkValues> estimates;
  if (!evaluator.is_external()) {
    estimates = std::async(limits.threads > 1 ? std::launch::async : std::launch::deferred, [&] {
      return evaluation::estimate_network_values(airline, evaluator.passengers(), *result.plan, limits.threads);
    });
  }
  explain(result, evaluator, limits.deadline.within(limits.work ? Deadline::kNever : kEarlyExplainingShare * seconds),
          most_groups, limits.threads);
  if (!estimates.valid()) return;

  result.network_values = estimates.get();
  const double share = kExplainingShare + kValuingShare;
  evaluation::make_exact(result.network_values, airline, evaluator.passengers(), *result.plan,
                         {.deadline = limits.deadline.within(limits.work ? Deadline::kNever : share * seconds),
                          .most = limits.work ? share * *limits.work / scoring : Deadline::kNever,
                          .threads = limits.threads,
                          .expected_seconds = scoring});
}

NetworkValues value_scored(const Case& airline, const Evaluation& plan, double limit, const Limits& limits) {
  // Shares of the limit, as work: for all the pairs of airports, for the weakest of too many, and for all flights too.
  constexpr double kAllPairs = 0.15;
  constexpr double kSomePairs = 0.02;
  constexpr double kAllFlights = 0.01;
  const auto model = demand::PassengerModel::judged(airline);
  NetworkValues values = evaluation::estimate_network_values(airline, model, plan, limits.threads);
  const double scorings = limit / scoring_seconds(airline);
  const auto pairs =
      static_cast<double>(std::ranges::count_if(values.pairs, [](const auto& value) { return value.has_value(); }));
  double most = pairs <= kAllPairs * scorings ? pairs : kSomePairs * scorings;
  if (pairs + plan.flights_flown <= kAllFlights * scorings) most = Deadline::kNever;
  evaluation::make_exact(values, airline, model, plan,
                         {limits.deadline, most, limits.threads, scoring_seconds(airline)});
  return values;
}

Result score_plan(const Case& airline, const Plan& plan, const Deadline& deadline, const ScheduleEvaluator& external) {
  const PlanEvaluator evaluator(airline, external);
  Result result{.status = Status::evaluated};
  result.plan = evaluator.score(plan, deadline);
  if (result.plan->flyability.routed == false) {
    result.plan = evaluation::with_mix(airline, plan, result.plan->mix, deadline.within(deadline.remaining() / 2));
  }
  if (const auto& today = airline.today()) {
    result.today = *today == plan && !airline.data().baseline ? *result.plan : evaluator.score_today(deadline);
  }
  explain(result, evaluator, deadline);
  if (deadline.interrupted()) result.stop = Stop::interrupted;
  result.seconds = deadline.elapsed();
  return result;
}

}  // namespace skyloom::core::solve
