#include "search/maintenance/routed_annealing.hpp"

#include <algorithm>

#include "search/annealing/annealing.hpp"
#include "search/estimator/fleet_values.hpp"

namespace skyloom::core::search {
namespace {

constexpr int kWarmingIterations = 60;
constexpr int kFirstPatience = 10;

/// Without a dive, the LP's duals settle on the flights' values around the plan.
AircraftLp warmed_up(const SearchProblem& problem, const SearchOutcome& start, Meter& meter) {
  const FleetValues values = values_around(problem, *start.plan, start.seat_prices, meter);
  AircraftLp lp(problem);
  for (AircraftLp::Arc& arc : lp.arcs()) {
    const FlightId first = problem.strings[arc.string].flights.front();
    arc.profit = static_cast<float>(problem.strings.in_fares(values[first][arc.fleet]));
    arc.flow = (*start.plan)[first] == arc.fleet ? 1 : 0;
  }
  for (int n = 0; n < kWarmingIterations && !meter.spent(); ++n) meter.charge(lp.iterate());
  return lp;
}

}  // namespace

SearchOutcome anneal_with_checks(const RoutedAnnealing& task, const SearchOutcome& start,
                                 std::optional<AircraftLp>& aircraft, const Limits& limits) {
  const SearchProblem& problem = task.problem;
  Meter meter(limits);
  if (!aircraft) aircraft = warmed_up(problem, start, meter);
  const network::CheckCalendar calendar(task.airline);
  network::AircraftLines lines(
      task.airline, calendar, *start.plan,
      task.connections != nullptr ? *task.connections : network::connect_in_turn(task.airline, *start.plan),
      limits.seed);
  for (const FleetId fleet : task.airline.fleets().ids()) lines.improve(fleet, kFirstPatience, meter.deadline());
  meter.charge(network::kTicksInALineStep * static_cast<double>(lines.steps));
  if (meter.spent()) return start;

  ScoredPlan first{problem.strings.assignment_in(*start.plan)};
  for (const double price : start.seat_prices) {
    first.seat_prices.push_back(static_cast<float>(problem.strings.in_fares(price)));
  }
  // Near an anchor few changes pay, and the noise of where a run happens to end would hide them.
  const Keep keep = problem.strings.anchor() && lines.overdue({}) == 0 ? Keep::best : Keep::last;
  if (keep == Keep::best) first = estimate_plan(problem, first.assignment, first.seat_prices, meter);
  const auto carry_on = [&](const ScoredPlan&) {
    task.pulse();
    return true;
  };
  Team team(std::max(1, limits.threads));
  const ScoredPlan last =
      anneal(problem, first, *aircraft,
             {meter.left(), problem.params.checks.temperature, limits.seed, keep, carry_on, &lines}, team, meter);
  return {.plan = problem.strings.plan_of(last.assignment), .seat_prices = price_hint(problem, last)};
}

}  // namespace skyloom::core::search
