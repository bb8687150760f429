#include "search/dive/rounding.hpp"

#include <algorithm>
#include <functional>

#include "lp/solver.hpp"
#include "network/fleet_formulation.hpp"
#include "search/common/knob.hpp"
#include "search/moves/schedule.hpp"

namespace skyloom::core {
namespace {

/// For each pair of trip and fleet: whether the MIP may use it, and its profit in average fares.
struct PairOffers {
  std::vector<char> allowed;
  std::vector<double> profit;
};

Rounding best_flyable(const SearchProblem& problem, const PairOffers& offers, double gap, double seconds, Meter& meter) {
  const Trips& trips = problem.trips;
  const auto pair_of = [&](FlightId flight, FleetId fleet) { return trips.pair(trips.trip_of(flight.index()), fleet.index()); };
  LinearModel model;
  const FleetColumns columns = add_flyable_plan(model, trips.airline(), [&](FlightId flight, FleetId fleet) {
    return offers.allowed.empty() || offers.allowed[pair_of(flight, fleet)] != 0;
  });
  for (Column& column : model.columns) column.profit = trips.in_fares(column.profit);
  for (const FlightId flight : columns.of_flight.ids()) {
    const int legs = count_of(trips[trips.trip_of(flight.index())].flights);
    for (const auto& [fleet, column] : columns.of_flight[flight]) {
      model.columns[column].profit = offers.profit[pair_of(flight, fleet)] / legs;
    }
  }

  Solver solver(model);
  MipOptions options{.deadline = meter.counts_work() ? meter.deadline() : meter.deadline().within(seconds), .gap = gap};
  if (meter.counts_work()) options.node_limit = 200;
  const SolveStatus status = solver.solve_mip(options);
  meter.charge(5e4 * count_of(model.columns));
  if (KNOB(V, 0)) std::fprintf(stderr, "mip cols %d status %d at %.2f\n", count_of(model.columns), int(status), meter.deadline().elapsed());
  if (status != SolveStatus::optimal && status != SolveStatus::feasible) {
    return {.proven_infeasible = status == SolveStatus::infeasible && offers.allowed.empty()};
  }
  Owners owners = trips.owners_in(columns.plan_from(solver.values()));
  if (!Schedule(trips, owners).flyable()) return {};
  return {std::move(owners)};
}

}  // namespace

Rounding round_dive(const SearchProblem& problem, const Dive& dive, double seconds, Meter& meter) {
  const Trips& trips = problem.trips;
  const std::vector<AircraftLp::Arc>& arcs = dive.aircraft().arcs();
  PairOffers offers{std::vector<char>(trips.pairs()), std::vector<double>(trips.pairs())};
  for (const AircraftLp::Arc& arc : arcs) offers.profit[trips.pair(arc.trip, arc.fleet)] = arc.profit;

  for (const double regret : {0.0, 0.01, 0.1}) {
    for (const int index : indices(arcs)) {
      const bool near = regret > 0 && dive.aircraft().reduced_profit(arcs[index]) > -regret * problem.scale.flight;
      offers.allowed[trips.pair(arcs[index].trip, arcs[index].fleet)] = static_cast<char>(near || dive.flows()[index] > KNOB(USE, 0.01));
    }
    Rounding rounding = best_flyable(problem, offers, KNOB(MG, 0.001), seconds, meter);
    if (rounding.owners || meter.deadline().passed()) return rounding;
  }
  offers.allowed.clear();
  return best_flyable(problem, offers, 0.02, meter.left(), meter);
}

Rounding repair(const SearchProblem& problem, const Plan& broken, double seconds, Meter& meter) {
  const Trips& trips = problem.trips;
  const Owners wanted = trips.owners_in(broken);
  PairOffers offers{.profit = std::vector<double>(trips.pairs())};
  for (const int trip : indices(wanted)) {
    for (const int fleet : Range{0, trips.fleets()}) {
      const double kept = wanted[trip] == fleet ? 1 : wanted[trip] == trips.idle() ? -1 : 0.5;
      offers.profit[trips.pair(trip, fleet)] = kept * problem.scale.flight;
    }
  }
  return best_flyable(problem, offers, 0.002, seconds, meter);
}

}  // namespace skyloom::core
