#include "solve/random_demand.hpp"

#include <algorithm>
#include <cmath>

#include "demand/sample_factors.hpp"
#include "demand/sampled_case.hpp"
#include "evaluation/evaluate.hpp"
#include "solve/budget.hpp"
#include "solve/progress_log.hpp"

namespace skyloom::core::solve {

// Too few samples mislead the search, and each slows it about as much as the whole case. Both losses are least where
// their number grows as the square root of the limit, counted in exact scorings of the case.
int sample_count(const Case& airline, double work) {
  constexpr double kScoringsForOneSample = 8;
  constexpr double kFewestScorings = 100;  // With less, the search has no time to make up for a worse start.
  constexpr double kMostSamples = 16;
  constexpr double kMostSampledItineraries = 2e6;  // For memory's sake.
  const double scorings = work / scoring_seconds(airline);
  const double fitting = kMostSampledItineraries / static_cast<double>(airline.itineraries().size());
  if (scorings < kFewestScorings || fitting < 2) return 0;
  return static_cast<int>(std::min({std::sqrt(scorings / kScoringsForOneSample), fitting, kMostSamples}));
}

// The progress shows only what speaks of the expected contribution: the bound at mean demand, and the objective on the
// samples.
Optimum optimise_on_samples(const Problem& problem, const Start& start, const Limits& limits, Algorithm algorithm,
                            int samples) {
  const Case& airline = problem.airline();
  Meter budget(limits);
  const auto at_mean = [](Progress& progress) {
    progress.stage += " at mean demand";
    progress.objective.reset();
  };
  const double first_share = airline.has_maintenance() ? share::kCheckedMeanDemand : share::kMeanDemand;
  Optimum found =
      optimise(problem, start, relabelled(budget.grant(first_share * budget.balance()), at_mean), algorithm);
  if (found.status == Status::infeasible || limits.deadline.interrupted()) return found;
  if (!found.plan) return optimise(problem, start, budget.grant(budget.balance()), algorithm);
  const double reserve = 2 * scoring_seconds(airline);
  if (limits.deadline.leaving(reserve).passed()) return found;

  const Case sampled(demand::sampled_case(airline, demand::sample_factors(airline, samples, limits.seed)));
  Start from{.plan = found.plan->plan, .others = start.others, .routing = found.routing, .is_solved = true};
  if (start.plan) from.others.push_back(*start.plan);
  const std::optional<double> bound = problem.anchor.binds() ? std::nullopt : found.bound;
  const Optimum planned = optimise(
      Problem(sampled, Model::direct, problem.anchor), from,
      relabelled(budget.grant(budget.balance(), reserve), [&](Progress& now) { now.bound = bound; }), algorithm);
  found.stop = planned.stop;
  if (!planned.plan) return found;
  found.routing = network::route_aircraft(airline, planned.plan->plan, {.known = &planned.routing});
  found.for_mean_demand = std::move(found.plan);
  found.plan = evaluation::evaluate(airline, problem.passengers, planned.plan->plan,
                                    found.for_mean_demand->mix.seat_prices, found.routing);
  found.model_objective = found.plan->contribution();
  found.planned = SampledObjective{samples, planned.plan->objective(), planned.bound};
  return found;
}

void qualify_for_random_demand(Optimum& found, bool has_evaluator) {
  if (!found.plan) return;
  found.status = Status::feasible;  // No bound comes near enough to prove an expected contribution the best.
  if (found.planned) return;
  const char* why = "as the limit is too short to plan this case for random demand.";
  if (found.stop == Stop::interrupted) why = "as the run was interrupted before it came to random demand.";
  if (has_evaluator) why = "which is all that an evaluator gives.";
  found.notes.push_back(std::string("The plan is made for mean demand, ") + why);
}

}  // namespace skyloom::core::solve
