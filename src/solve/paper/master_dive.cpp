#include <algorithm>
#include <functional>
#include <numeric>

#include "search/construction/nearest_plan.hpp"
#include "solve/paper/generation.hpp"

namespace skyloom::core::solve {
namespace {

constexpr double kWholeShare = 1 - 1e-5;
/// Of the flights that the LP splits. Fixing fewer at a time gives a better plan, but needs more solves.
constexpr double kFixedAtATime = 0.35;

search::FleetShares shares_in(const Case& airline, const network::FleetColumns& fleets,
                              const std::vector<double>& values) {
  search::FleetShares shares(airline.flights().size(), IdVector<FleetId, double>(airline.fleets().size()));
  for (const FlightId flight : shares.ids()) {
    for (const auto& [fleet, column] : fleets.of_flight[flight]) shares[flight][fleet] = values[column];
  }
  return shares;
}

/// For each flight, how much of it the LP treats as the plan does.
std::vector<double> agreement_of(const search::FleetShares& shares, const Plan& plan) {
  std::vector<double> agreement;
  for (const FlightId flight : plan.ids()) {
    const double flown = std::accumulate(shares[flight].begin(), shares[flight].end(), 0.0);
    agreement.push_back(plan[flight] ? shares[flight][plan[flight]] : 1 - flown);
  }
  return agreement;
}

}  // namespace

/// A branching that never goes back. Each step rounds the LP to a flyable plan, fixes the flights on which the two
/// agree most, and solves the master again. As that plan obeys all that is fixed, the LP always has a solution.
void Generation::dive(const Limits& limits) {
  Meter meter(limits);
  const search::SearchProblem problem(airline_, passengers_);
  for (std::size_t steps = 0; steps < airline_.flights().size(); ++steps) {
    const search::FleetShares shares = shares_in(airline_, fleets_, relaxed_);
    const std::optional<Plan> plan = search::nearest_plan(problem, shares, meter.left() / 2, meter);
    if (!plan) return;
    incumbent_.offer(*plan);
    incumbent_.report({.stage = "diving"});

    const std::vector<double> agreement = agreement_of(shares, *plan);
    std::vector<double> split = agreement;
    std::erase_if(split, [](double share) { return share >= kWholeShare; });
    if (split.empty() || meter.spent() || incumbent_.settled()) return;
    std::ranges::sort(split, std::greater{});
    const double least = split[static_cast<std::size_t>(kFixedAtATime * static_cast<double>(split.size()))];
    for (const FlightId flight : plan->ids()) {
      const bool fixed = agreement[static_cast<std::size_t>(flight.index())] >= least;
      for (const auto& [fleet, column] : fleets_.of_flight[flight]) {
        const double value = (*plan)[flight] == fleet ? 1 : 0;
        solver_.set_column_bounds(column, fixed ? value : master_.columns[column].lower,
                                  fixed ? value : master_.columns[column].upper);
      }
    }
    if (!solve_master(Phase::dive, meter)) return;
    mix_.grow(solver_);
  }
}

}  // namespace skyloom::core::solve
