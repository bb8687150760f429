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

  Rounding by_lp(double small_loss, const Deadline& deadline, Meter& meter) const {
    const auto values = round_lp(model_, small_loss, deadline, meter);
    return values ? checked(*values) : Rounding{};
  }

  Rounding by_mip(const Deadline& deadline, Meter& meter) const {
    Solver solver(model_);
    MipOptions options{.deadline = deadline, .gap = 0.01};
    if (meter.counts_work()) options.node_limit = 200;
    const SolveStatus status = solver.solve_mip(options);
    meter.charge(1e5 * count_of(model_.columns));
    if (KNOB(V, 0)) std::fprintf(stderr, "mip cols %d status %d at %.2f\n", count_of(model_.columns), int(status), meter.deadline().elapsed());
    if (status == SolveStatus::optimal || status == SolveStatus::feasible) return checked(solver.values());
    return {.proven_infeasible = status == SolveStatus::infeasible && complete_};
  }

 private:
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

/// The pairs that the dive uses, and those whose reduced profit is within `regret` of paying.
std::vector<char> pairs_within(const Trips& trips, const Dive& dive, double regret) {
  const AircraftLp& lp = dive.aircraft();
  std::vector<char> allowed(trips.pairs());
  std::vector<float> flown(trips.size());
  for (const int index : indices(lp.arcs())) {
    const AircraftLp::Arc& arc = lp.arcs()[index];
    allowed[trips.pair(arc.trip, arc.fleet)] = static_cast<char>(lp.reduced_profit(arc) > -regret || dive.flows()[index] > 0.01F);
    flown[arc.trip] += dive.flows()[index];
  }
  for (const int trip : indices(flown)) {
    // Dropping a trip is the surest way out of a tangle, so it is allowed more readily.
    allowed[trips.pair(trip, trips.idle())] = static_cast<char>(flown[trip] < 0.99F || lp.cover_price(trip) < 3 * regret);
  }
  return allowed;
}

Owners likeliest_owners(const Trips& trips, const Dive& dive) {
  Owners owners(trips.size(), trips.idle());
  for (const int index : indices(dive.flows())) {
    const AircraftLp::Arc& arc = dive.aircraft().arcs()[index];
    if (dive.flows()[index] > 0.5F) owners[arc.trip] = arc.fleet;
  }
  return owners;
}

}  // namespace

Rounding round_dive(const SearchProblem& problem, const Dive& dive, double seconds, bool exhaustive, Meter& meter) {
  const Trips& trips = problem.trips;
  if (Owners owners = likeliest_owners(trips, dive); Schedule(trips, owners).flyable()) return {std::move(owners)};

  std::vector<double> profits(trips.pairs());
  for (const AircraftLp::Arc& arc : dive.aircraft().arcs()) profits[trips.pair(arc.trip, arc.fleet)] = arc.profit;
  const auto model_within = [&](double regret) {
    return AssignmentModel(trips, profits, pairs_within(trips, dive, regret * problem.scale.flight));
  };
  const Deadline deadline = meter.counts_work() ? meter.deadline() : meter.deadline().within(seconds);
  Rounding rounding;
  for (const double regret : {0.05, 0.2, 0.8}) {
    if (!rounding.owners && !deadline.passed()) rounding = model_within(regret).by_lp(0.1 * problem.scale.flight, deadline, meter);
  }
  if (!rounding.owners && !deadline.passed()) rounding = model_within(0.5).by_mip(deadline, meter);
  if (!rounding.owners && exhaustive) rounding = AssignmentModel(trips, profits, {}).by_mip(meter.deadline(), meter);
  return rounding;
}

}  // namespace skyloom::core
