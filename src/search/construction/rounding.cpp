#include "search/construction/rounding.hpp"

#include <algorithm>

#include "lp/solver.hpp"
#include "network/mip/fleet_formulation.hpp"
#include "search/construction/lp_rounding.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {
namespace {

constexpr float kWhole = 1 - DivingLp::kNearly;

/// The flyable plans on some pairs of trip and fleet, each pair with a profit in average fares.
class AssignmentModel {
 public:
  /// An empty `allowed` allows every pair.
  AssignmentModel(const Trips& trips, const std::vector<double>& profits, const std::vector<char>& allowed,
                  network::RulesKept kept)
      : trips_(trips), complete_(allowed.empty()) {
    const auto pair_of = [&](FlightId flight, FleetId fleet) {
      return trips.pair(trips.trip_of(flight.index()), fleet.index());
    };
    columns_ = network::add_flyable_plan(
        model_, trips.airline(),
        [&](FlightId flight, FleetId fleet) { return complete_ || allowed[pair_of(flight, fleet)] != 0; }, kept);
    for (lp::Column& column : model_.columns) column.profit = trips.in_fares(column.profit);
    for (const FlightId flight : columns_.of_flight.ids()) {
      const int trip = trips.trip_of(flight.index());
      const int legs = count_of(trips[trip].flights);
      if (!complete_ && allowed[trips.pair(trip, trips.idle())] == 0) model_.add_row({1, 1, columns_.flown(flight)});
      for (const auto& [fleet, column] : columns_.of_flight[flight]) {
        model_.columns[column].profit = profits[pair_of(flight, fleet)] / legs;
      }
    }
  }

  std::optional<Owners> by_lp(double small_loss, int most_solves, const Deadline& deadline, Meter& meter) const {
    const auto values = round_lp(model_, small_loss, most_solves, deadline, meter);
    if (!values) return std::nullopt;
    Owners owners = owners_from(*values);
    return Schedule(trips_, owners).flyable_but_for_rules() ? std::optional(std::move(owners)) : std::nullopt;
  }

  Rounding by_mip(const Deadline& deadline, Meter& meter) const {
    lp::Solver solver(model_);
    lp::MipOptions options{.deadline = deadline, .gap = 0.01};
    if (meter.counts_work()) options.node_limit = 200;
    const lp::SolveStatus status = solver.solve_mip(options);
    meter.charge(1e5 * count_of(model_.columns));
    if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) {
      return {.proven_infeasible = status == lp::SolveStatus::infeasible && complete_};
    }
    Owners owners = owners_from(solver.values());
    return Schedule(trips_, owners).flyable() ? Rounding{std::move(owners)} : Rounding{};
  }

 private:
  Owners owners_from(const std::vector<double>& values) const { return trips_.owners_in(columns_.plan_from(values)); }

  const Trips& trips_;
  bool complete_;
  lp::LinearModel model_;
  network::FleetColumns columns_;
};

/// The fleets whose trips may change: all, or those that the dive has left with parts of trips.
enum class Reach { split_fleets, all_fleets };

/// The pairs that the dive uses, and those whose reduced profit is within `regret` of paying.
std::vector<char> pairs_within(const Trips& trips, const DivingLp& dive, double regret, Reach reach) {
  const AircraftLp& lp = dive.lp();
  std::vector<char> reached(trips.fleets(), static_cast<char>(reach == Reach::all_fleets));
  for (const int index : indices(lp.arcs())) {
    if (DivingLp::is_split(dive.flows()[index])) reached[lp.arcs()[index].fleet] = 1;
  }
  std::vector<char> settled(trips.size());
  for (const int index : indices(lp.arcs())) {
    if (dive.flows()[index] >= kWhole && reached[lp.arcs()[index].fleet] == 0) settled[lp.arcs()[index].trip] = 1;
  }

  std::vector<char> allowed(trips.pairs());
  std::vector<float> flown(trips.size());
  for (const int index : indices(lp.arcs())) {
    const AircraftLp::Arc& arc = lp.arcs()[index];
    const bool near = reached[arc.fleet] != 0 && settled[arc.trip] == 0 && lp.reduced_profit(arc) > -regret;
    allowed[trips.pair(arc.trip, arc.fleet)] = static_cast<char>(near || dive.flows()[index] > DivingLp::kNearly);
    flown[arc.trip] += dive.flows()[index];
  }
  for (const int trip : indices(flown)) {
    // Dropping a trip is the surest way out of a tangle, so it is allowed more readily.
    allowed[trips.pair(trip, trips.idle())] =
        static_cast<char>(flown[trip] < kWhole || lp.cover_price(trip) < 3 * regret);
  }
  return allowed;
}

Owners likeliest_owners(const Trips& trips, const DivingLp& dive) {
  Owners owners(trips.size(), trips.idle());
  for (const int index : indices(dive.flows())) {
    const AircraftLp::Arc& arc = dive.lp().arcs()[index];
    if (dive.flows()[index] > 0.5F) owners[arc.trip] = arc.fleet;
  }
  return owners;
}

/// Where the rules are left out, their prices stand in for them.
std::vector<double> profits_by_pair(const Trips& trips, const DivingLp& dive, network::RulesKept kept) {
  std::vector<double> profits(trips.pairs());
  for (const AircraftLp::Arc& arc : dive.lp().arcs()) {
    profits[trips.pair(arc.trip, arc.fleet)] =
        arc.profit - (kept == network::RulesKept::none ? dive.lp().row_charge(arc) : 0);
  }
  return profits;
}

AssignmentModel model_within(const SearchProblem& problem, const DivingLp& dive, double regret, Reach reach,
                             network::RulesKept kept) {
  const Trips& trips = problem.trips;
  return {trips, profits_by_pair(trips, dive, kept), pairs_within(trips, dive, regret * problem.scale.flight, reach),
          kept};
}

Deadline stage_deadline(const Meter& meter, double seconds) {
  return meter.counts_work() ? meter.deadline() : meter.deadline().within(seconds);
}

}  // namespace

std::optional<Owners> round_by_lp(const SearchProblem& problem, const DivingLp& dive, double seconds, Meter& meter) {
  Owners likeliest = likeliest_owners(problem.trips, dive);
  if (Schedule(problem.trips, likeliest).flyable_but_for_rules()) return likeliest;
  const Deadline deadline = stage_deadline(meter, seconds);
  const auto attempt = [&](double regret, Reach reach, network::RulesKept kept,
                           int most_solves) -> std::optional<Owners> {
    if (deadline.passed()) return std::nullopt;
    return model_within(problem, dive, regret, reach, kept)
        .by_lp(0.1 * problem.scale.flight, most_solves, deadline, meter);
  };
  if (auto owners = attempt(0.05, Reach::split_fleets, network::RulesKept::linear, 30)) return owners;
  if (auto owners = attempt(0.8, Reach::split_fleets, network::RulesKept::none, 100)) return owners;
  for (const double regret : {0.05, 0.2, 0.8}) {
    if (auto owners = attempt(regret, Reach::all_fleets, network::RulesKept::none, 500)) return owners;
  }
  return std::nullopt;
}

Rounding round_by_mip(const SearchProblem& problem, const DivingLp& dive, double seconds, bool exhaustive,
                      Meter& meter) {
  Rounding near = model_within(problem, dive, 0.5, Reach::all_fleets, network::RulesKept::all)
                      .by_mip(stage_deadline(meter, seconds), meter);
  if (near.owners || !exhaustive) return near;
  const AssignmentModel whole(problem.trips, profits_by_pair(problem.trips, dive, network::RulesKept::all), {},
                              network::RulesKept::all);
  return whole.by_mip(meter.deadline(), meter);
}

}  // namespace skyloom::core::search
