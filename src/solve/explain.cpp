#include <algorithm>

#include "domain/diagnostics.hpp"
#include "evaluation/change_gains.hpp"
#include "evaluation/network_values.hpp"
#include "evaluation/today.hpp"
#include "evaluation/unflown.hpp"
#include "solve/analyse.hpp"
#include "solve/budget.hpp"

namespace skyloom::core::solve {
namespace {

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
                                                          .expected_seconds = scoring_seconds(airline),
                                                          .known = &evaluator.routing()});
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

NetworkValues value_scored(const Case& airline, const Evaluation& plan, double limit, const Limits& limits) {
  const auto model = demand::PassengerModel::judged(airline);
  NetworkValues values = evaluation::estimate_network_values(airline, model, plan, limits.threads);
  const double scorings = limit / scoring_seconds(airline);
  const auto pairs =
      static_cast<double>(std::ranges::count_if(values.pairs, [](const auto& value) { return value.has_value(); }));
  double most = pairs <= share::kAllPairs * scorings ? pairs : share::kSomePairs * scorings;
  if (pairs + plan.flights_flown <= share::kAllFlights * scorings) most = Deadline::kNever;
  evaluation::make_exact(values, airline, model, plan,
                         {limits.deadline, most, limits.threads, scoring_seconds(airline)});
  return values;
}

}  // namespace skyloom::core::solve
