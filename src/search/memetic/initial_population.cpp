#include "search/memetic/initial_population.hpp"

#include <cmath>

#include "search/construction/dive.hpp"
#include "search/construction/flow_rounding.hpp"
#include "search/construction/rounding.hpp"
#include "search/neighbourhoods/schedule.hpp"
#include "search/support/stage.hpp"

namespace skyloom::core::search {
namespace {

std::optional<ScoredPlan> finish_dive(const SearchProblem& problem, DivingLp& dive, const PoolPrices& seat_prices,
                                      const DiveSettings& settings, Meter& meter) {
  if (meter.spent()) return std::nullopt;
  dive.make_integral(meter, settings.seconds);
  const std::optional<Assignment> assignment =
      round_and_repair(problem, dive, seat_prices, settings.seconds, settings.seed, meter);
  if (!assignment) return std::nullopt;
  return estimate_plan(problem, *assignment, seat_prices, meter);
}

}  // namespace

std::optional<Assignment> round_and_repair(const SearchProblem& problem, const DivingLp& dive,
                                           const PoolPrices& seat_prices, double seconds, std::uint64_t seed,
                                           Meter& meter) {
  std::optional<Assignment> assignment = round_by_flows(problem, dive, meter);
  const Schedule rounded(problem.strings, *assignment);
  if (rounded.flyable()) return assignment;
  if (auto by_lp = round_by_lp(problem, dive, seconds, meter); by_lp || !rounded.flyable_but_for_rules()) {
    assignment = std::move(by_lp);
  }
  if (!assignment || Schedule(problem.strings, *assignment).flyable()) return assignment;
  return repair_rules(problem, estimate_plan(problem, *assignment, seat_prices, meter), dive.lp(), seconds / 2, seed,
                      meter);
}

std::optional<ScoredPlan> dive_afresh(const SearchProblem& problem, const DiveSettings& settings, Meter& meter) {
  Team alone(1);
  Dive dive(problem, 1, settings.seed);
  for (Stage stage(meter, settings.seconds, problem.params.dive.most_steps); stage.step(); settings.pulse()) {
    meter.charge(dive.iterate(stage.progress(), alone));
  }
  return finish_dive(problem, dive.aircraft(), dive.seat_prices(), settings, meter);
}

std::optional<ScoredPlan> dive_in(Relaxation relaxation, const SearchProblem& problem, const PoolPrices& seat_prices,
                                  const DiveSettings& settings, Meter& meter) {
  Team alone(1);
  const RelaxedDiveParams& params = problem.params.relaxed_dive;
  relaxation.aircraft().perturb(params.perturbation, settings.seed);
  for (Stage stage(meter, settings.seconds, params.most_steps); stage.step(); settings.pulse()) {
    const IntegralityPenalty penalty{
        params.first_penalty *
            std::pow(problem.params.aircraft_lp.last_penalty / params.first_penalty, stage.progress()),
        params.fleet_share, stage.progress()};
    meter.charge(relaxation.iterate({.size = params.multiplier_step, .penalty = penalty}, alone));
  }
  return finish_dive(problem, relaxation.aircraft(), seat_prices, settings, meter);
}

}  // namespace skyloom::core::search
