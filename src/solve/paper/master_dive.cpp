#include <algorithm>
#include <functional>
#include <utility>

#include "solve/paper/bid_price_profits.hpp"
#include "solve/paper/generation.hpp"

namespace skyloom::core::solve {
namespace {

/// Each step fixes this share of the plan's flights. Smaller steps give a better plan, but need more solves.
constexpr double kFixedAtATime = 0.1;
/// The relaxation flies a flight only as far as it needs the seats, so one that it flies by a third counts as flown.
constexpr double kFlownFactor = 3;
/// In typical flight revenues, for keeping what is fixed.
constexpr double kFixedBonus = 2;

IdVector<FlightId, double> flown_in(const network::FleetColumns& fleets, const std::vector<double>& values) {
  IdVector<FlightId, double> flown(fleets.of_flight.size());
  for (const FlightId flight : flown.ids()) {
    for (const lp::Term& f : fleets.flown(flight)) flown[flight] += values[f.index];
    flown[flight] = std::min(1.0, kFlownFactor * flown[flight]);
  }
  return flown;
}

/// Keeps what the plan agrees with, and adds the flights that the LP most gives to the plan's fleet. False if every
/// flight of the plan was fixed already.
bool fix_more(Plan& fixed, const Plan& plan, const network::FleetColumns& fleets, const std::vector<double>& values) {
  std::vector<std::pair<double, FlightId>> open;
  std::size_t flown = 0;
  for (const FlightId flight : plan.ids()) {
    flown += bool(plan[flight]);
    if (fixed[flight] == plan[flight]) continue;
    fixed[flight] = {};
    if (plan[flight]) open.emplace_back(values[*fleets.column_of(flight, plan[flight])], flight);
  }
  std::ranges::sort(open, std::greater{});
  open.resize(std::min(open.size(), 1 + static_cast<std::size_t>(kFixedAtATime * static_cast<double>(flown))));
  for (const auto& [share, flight] : open) fixed[flight] = plan[flight];
  return !open.empty();
}

}  // namespace

/// A branching that never goes back. Each step assigns the fleets at the master's seat prices, fixes some flights of
/// that plan, and solves the master again. As the plan obeys all that is fixed, the LP always has a solution.
void Generation::dive(const Limits& limits) {
  Meter meter(limits);
  const search::SearchProblem problem(airline_, passengers_);
  Plan fixed = airline_.empty_plan();
  for (int step = 0; step < 2 / kFixedAtATime; ++step) {
    search::ByFlightAndFleet profits = bid_price_profits(airline_, seat_prices_, flown_in(fleets_, relaxed_));
    for (const FlightId flight : fixed.ids()) {
      if (fixed[flight]) profits[flight][fixed[flight]] += kFixedBonus * problem.scale.flight * problem.scale.fare;
    }
    const std::optional<Plan> plan = search::assign_fleets(problem, profits, meter.left() / 2, meter);
    if (!plan) return;
    incumbent_.offer(*plan);
    incumbent_.report({.stage = "diving"});
    if (!fix_more(fixed, *plan, fleets_, relaxed_) || meter.spent() || incumbent_.settled()) return;

    for (const FlightId flight : fixed.ids()) {
      for (const auto& [fleet, column] : fleets_.of_flight[flight]) {
        const double value = fixed[flight] == fleet ? 1 : 0;
        solver_.set_column_bounds(column, fixed[flight] ? value : master_.columns[column].lower,
                                  fixed[flight] ? value : master_.columns[column].upper);
      }
    }
    if (!solve_master(Phase::dive, meter)) return;
    mix_.grow(solver_);
  }
}

}  // namespace skyloom::core::solve
