#include "search/construction/fleet_assignment.hpp"

#include <cmath>

#include "search/memetic/initial_population.hpp"

namespace skyloom::core::search {

std::optional<Plan> assign_fleets(const SearchProblem& problem, const ByFlightAndFleet& profits, double seconds,
                                  Meter& meter) {
  const SearchParams& params = problem.params;
  DivingLp aircraft(problem, params.aircraft_lp.primal_weight);
  aircraft.perturb(params.dive.perturbation, meter.limits().seed);
  for (const int index : indices(aircraft.values())) {
    const AircraftLp::Arc& arc = aircraft.lp().arcs()[index];
    double profit = 0;
    for (const FlightId flight : problem.strings[arc.string].flights) profit += profits[flight][arc.fleet];
    aircraft.values()[index] = static_cast<float>(problem.strings.in_fares(profit));
  }
  for (int step = 0; step < params.dive.fewest_steps && !meter.deadline().passed(); ++step) {
    const double progress = step / params.dive.fewest_steps;
    const double penalty = std::pow(progress, 4) * params.aircraft_lp.last_penalty;
    meter.charge(aircraft.iterate({penalty, params.aircraft_lp.fleet_share, progress}));
  }
  const PoolPrices prices(problem.pools(), params.dive.first_price);
  const auto assignment = round_and_repair(problem, aircraft, prices, seconds, meter.limits().seed, meter);
  return assignment ? std::optional(problem.strings.plan_of(*assignment)) : std::nullopt;
}

}  // namespace skyloom::core::search
