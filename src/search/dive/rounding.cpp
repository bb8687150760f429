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
      const int trip = trips.trip_of(flight.index());
      const int legs = count_of(trips[trip].flights);
      if (!complete_ && allowed[trips.pair(trip, trips.idle())] == 0) model_.add_row({1, 1, columns_.flown(flight)});
      for (const auto& [fleet, column] : columns_.of_flight[flight]) {
        model_.columns[column].profit = profits[pair_of(flight, fleet)] / legs;
      }
    }
  }

  Rounding by_lp(double small_loss, double seconds, Meter& meter) const {
    const auto values = round_lp(model_, small_loss, deadline_for(seconds, meter), meter);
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

Rounding round_dive(const SearchProblem& problem, const Dive& dive, double seconds, bool exhaustive, Meter& meter) {
  const Trips& trips = problem.trips;
  const std::vector<AircraftLp::Arc>& arcs = dive.aircraft().arcs();
  std::vector<double> profits(trips.pairs());
  for (const AircraftLp::Arc& arc : arcs) profits[trips.pair(arc.trip, arc.fleet)] = arc.profit;

  const auto model_within = [&](double regret) {
    const double least = -regret * problem.scale.flight;
    std::vector<char> allowed(trips.pairs());
    std::vector<float> flown(trips.size());
    for (const int index : indices(arcs)) {
      const bool near = dive.aircraft().reduced_profit(arcs[index]) > least;
      allowed[trips.pair(arcs[index].trip, arcs[index].fleet)] = static_cast<char>(near || dive.flows()[index] > 0.01F);
      flown[arcs[index].trip] += dive.flows()[index];
    }
    for (const int trip : indices(flown)) {
      allowed[trips.pair(trip, trips.idle())] = static_cast<char>(flown[trip] < 0.99F || -dive.aircraft().cover_price(trip) > KNOB(DROP, 3) * least);
    }
    return AssignmentModel(trips, profits, allowed);
  };
  for (const double regret : {KNOB(RG, 0.05), 4 * KNOB(RG, 0.05), 16 * KNOB(RG, 0.05)}) {
    Rounding rounding = model_within(regret).by_lp(KNOB(SL, 0.1) * problem.scale.flight, seconds, meter);
    if (rounding.owners || meter.deadline().passed()) return rounding;
  }
  Rounding rounding = model_within(0.5).by_mip(seconds, meter);
  if (rounding.owners || !exhaustive || meter.deadline().passed()) return rounding;
  return AssignmentModel(trips, profits, {}).by_mip(meter.left(), meter);
}

}  // namespace skyloom::core
