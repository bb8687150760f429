#include "search/estimator/fleet_values.hpp"

#include "search/estimator/estimator.hpp"
#include "search/estimator/flight_values.hpp"

namespace skyloom::core::search {

FleetValues values_around(const SearchProblem& problem, const Plan& plan, const evaluation::SeatPrices& prices,
                          Meter& meter) {
  const FlightStrings& strings = problem.strings;
  const Case& airline = strings.airline();
  Estimator estimator(problem, static_cast<float>(problem.params.annealing.last_band));
  for (const PoolId pool : problem.pool_ids()) {
    const FleetId fleet = plan[airline.pools()[pool].flight];
    if (!fleet) continue;
    estimator.fly(pool, static_cast<float>(airline.seats(pool, fleet)),
                  static_cast<float>(prices.empty() ? 0 : strings.in_fares(prices[pool])));
  }
  estimator.dual().refresh();
  FlightValues guesses(problem);
  FleetValues values(plan.size(), IdVector<FleetId, double>(airline.fleets().size()));
  for (const StringId string : strings.ids()) {
    meter.charge(guesses.refresh(string, estimator.dual()));
    for (const FleetId fleet : strings.fleet_ids()) {
      if (!strings.allows(string, fleet)) continue;
      values[strings[string].flights.front()][fleet] = guesses.value(string, fleet) * problem.scale.fare;
    }
  }
  return values;
}

}  // namespace skyloom::core::search
