#include "search/construction/nearest_plan.hpp"

#include <numeric>

#include "search/memetic/initial_population.hpp"

namespace skyloom::core::search {

std::optional<Plan> nearest_plan(const SearchProblem& problem, const FleetShares& shares, double seconds,
                                 Meter& meter) {
  const SearchParams& params = problem.params;
  DivingLp aircraft(problem, params.aircraft_lp.primal_weight);
  aircraft.perturb(params.dive.perturbation, meter.limits().seed);
  for (const int index : indices(aircraft.values())) {
    const AircraftLp::Arc& arc = aircraft.lp().arcs()[index];
    double likeness = 0;
    for (const FlightId flight : problem.strings[arc.string].flights) {
      const double unflown = 1 - std::accumulate(shares[flight].begin(), shares[flight].end(), 0.0);
      likeness += shares[flight][arc.fleet] - unflown;
    }
    aircraft.values()[index] = static_cast<float>(params.aircraft_lp.proximity_bonus * problem.scale.flight * likeness);
  }
  for (int step = 0; step < params.dive.fewest_steps && !meter.deadline().passed(); ++step) {
    const double progress = step / params.dive.fewest_steps;
    const double penalty = progress * progress * params.aircraft_lp.last_penalty;
    meter.charge(aircraft.iterate({penalty, params.aircraft_lp.fleet_share, progress}));
  }
  const PoolPrices prices(problem.pools(), params.dive.first_price);
  const auto assignment = round_and_repair(problem, aircraft, prices, seconds, meter.limits().seed, meter);
  return assignment ? std::optional(problem.strings.plan_of(*assignment)) : std::nullopt;
}

}  // namespace skyloom::core::search
