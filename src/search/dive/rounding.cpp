#include "search/dive/rounding.hpp"

#include <algorithm>

#include "lp/solver.hpp"
#include "network/fleet_formulation.hpp"
#include "search/common/knob.hpp"
#include "search/dive/lp_rounding.hpp"
#include "search/moves/schedule.hpp"

namespace skyloom::core {
namespace {

/// The flyable plans on some pairs of trip and fleet, each pair with a profit in average fares.
class AssignmentModel {
 public:
  /// An empty `allowed` allows every pair.
  AssignmentModel(const Trips& trips, const std::vector<double>& profits, const std::vector<char>& allowed)
      : trips_(trips), complete_(allowed.empty()) {
    const auto pair_of = [&](FlightId flight, FleetId fleet) { return trips.pair(trips.trip_of(flight.index()), fleet.index()); };
    columns_ = add_flyable_plan(model_, trips.airline(),
                                [&](FlightId flight, FleetId fleet) { return complete_ || allowed[pair_of(flight, fleet)] != 0; });
    for (Column& column : model_.columns) column.profit = trips.in_fares(column.profit);
    for (const FlightId flight : columns_.of_flight.ids()) {
      const int legs = count_of(trips[trips.trip_of(flight.index())].flights);
      for (const auto& [fleet, column] : columns_.of_flight[flight]) {
        model_.columns[column].profit = profits[pair_of(flight, fleet)] / legs;
      }
    }
  }

  Rounding by_lp(double seconds, Meter& meter) const {
    const auto values = round_lp(model_, deadline_for(seconds, meter), meter);
    return values ? checked(*values) : Rounding{};
  }

  Rounding by_mip(double seconds, Meter& meter) const {
    Solver solver(model_);
    MipOptions options{.deadline = deadline_for(seconds, meter), .gap = 0.01};
    if (meter.counts_work()) options.node_limit = 200;
    const SolveStatus status = solver.solve_mip(options);
    meter.charge(1e5 * count_of(model_.columns));
    if (KNOB(V, 0)) std::fprintf(stderr, "mip cols %d status %d at %.2f\n", count_of(model_.columns), int(status), meter.deadline().elapsed());
    if (status == SolveStatus::optimal || status == SolveStatus::feasible) return checked(solver.values());
    return {.proven_infeasible = status == SolveStatus::infeasible && complete_};
  }

 private:
  static Deadline deadline_for(double seconds, const Meter& meter) {
    return meter.counts_work() ? meter.deadline() : meter.deadline().within(seconds);
  }

  Rounding checked(const std::vector<double>& values) const {
    Owners owners = trips_.owners_in(columns_.plan_from(values));
    if (!Schedule(trips_, owners).flyable()) return {};
    return {std::move(owners)};
  }

  const Trips& trips_;
  bool complete_;
  LinearModel model_;
  FleetColumns columns_;
};

}  // namespace

Rounding round_dive(const SearchProblem& problem, const Dive& dive, double seconds, Meter& meter) {
  const Trips& trips = problem.trips;
  const std::vector<AircraftLp::Arc>& arcs = dive.aircraft().arcs();
  std::vector<double> profits(trips.pairs());
  for (const int index : indices(arcs)) {
    const double settled = 2 * dive.flows()[index] - 1;
    profits[trips.pair(arcs[index].trip, arcs[index].fleet)] = KNOB(OWN, 0) ? dive.value(arcs[index]) + KNOB(OWN, 0) * problem.scale.flight * settled : arcs[index].profit;
  }

  std::vector<char> allowed(trips.pairs());
  for (const double regret : {KNOB(RG, 0.05), 4 * KNOB(RG, 0.05)}) {
    for (const int index : indices(arcs)) {
      const bool near = dive.aircraft().reduced_profit(arcs[index]) > -regret * problem.scale.flight;
      allowed[trips.pair(arcs[index].trip, arcs[index].fleet)] = static_cast<char>(near || dive.flows()[index] > 0.01F);
    }
    const AssignmentModel model(trips, profits, allowed);
    Rounding rounding = model.by_lp(meter.left(), meter);
    if (!rounding.owners && !meter.deadline().passed()) rounding = model.by_mip(seconds, meter);
    if (rounding.owners || meter.deadline().passed()) return rounding;
  }
  return AssignmentModel(trips, profits, {}).by_mip(meter.left(), meter);
}

Rounding repair(const SearchProblem& problem, const Plan& broken, double seconds, Meter& meter) {
  const Trips& trips = problem.trips;
  const Owners wanted = trips.owners_in(broken);
  std::vector<double> profits(trips.pairs());
  for (const int trip : indices(wanted)) {
    for (const int fleet : Range{0, trips.fleets()}) {
      const double kept = wanted[trip] == fleet ? 1 : wanted[trip] == trips.idle() ? -1 : 0.5;
      profits[trips.pair(trip, fleet)] = kept * problem.scale.flight;
    }
  }
  return AssignmentModel(trips, profits, {}).by_lp(seconds, meter);
}

}  // namespace skyloom::core
