#include "search/construction/rounding.hpp"

#include <algorithm>

#include "lp/work.hpp"
#include "network/mip/fleet_formulation.hpp"
#include "search/construction/lp_rounding.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {
namespace {

constexpr float kWhole = 1 - DivingLp::kNearly;

/// The flyable plans on some pairs of string and fleet, each pair with a profit in average fares.
class AssignmentModel {
 public:
  /// An empty `allowed` allows every pair.
  AssignmentModel(const FlightStrings& strings, const std::vector<double>& profits, const std::vector<char>& allowed,
                  network::RulesKept kept)
      : strings_(strings), complete_(allowed.empty()) {
    const auto pair_of = [&](FlightId flight, FleetId fleet) { return strings.pair(strings.string_of(flight), fleet); };
    columns_ = network::add_flyable_plan(
        model_, strings.airline(),
        [&](FlightId flight, FleetId fleet) { return complete_ || allowed[pair_of(flight, fleet)] != 0; }, kept,
        network::proven_units(strings.airline()));
    for (lp::Column& column : model_.columns) column.profit = strings.in_fares(column.profit);
    for (const auto& assignments : columns_.of_flight) {
      for (const auto& [fleet, column] : assignments) model_.columns[column].profit = 0;
    }
    for (const FlightId flight : columns_.of_flight.ids()) {
      const StringId string = strings.string_of(flight);
      const int legs = count_of(strings[string].flights);
      if (!complete_ && allowed[strings.pair(string, strings.unflown())] == 0)
        model_.add_row({1, 1, columns_.flown(flight)});
      for (const auto& [fleet, column] : columns_.of_flight[flight]) {
        model_.columns[column].profit += profits[pair_of(flight, fleet)] / legs;
      }
    }
  }

  std::optional<Assignment> by_lp(double small_loss, int most_solves, const Deadline& deadline, double until,
                                  Meter& meter) const {
    const auto values = round_lp(model_, small_loss, most_solves, deadline, until, meter);
    if (!values) return std::nullopt;
    Assignment assignment = assignment_from(*values);
    return Schedule(strings_, assignment).flyable_but_for_rules() ? std::optional(std::move(assignment)) : std::nullopt;
  }

  Rounding by_mip(const RoundingParams& params, const Deadline& deadline, Meter& meter) const {
    // No count can stop the first LP.
    if (meter.counts_work() && lp::root_seconds(model_) > std::max(meter.left(), params.least_work)) return {};
    lp::Solver solver(model_);
    lp::MipOptions options{.deadline = deadline, .gap = params.mip_gap};
    if (meter.counts_work()) {
      options.node_limit = params.mip_nodes;
      options = lp::within_work(options, model_, meter.left(), lp::kLittleWork);
    }
    const lp::SolveStatus status = solver.solve_mip(options);
    meter.charge(1e5 * count_of(model_.columns));
    if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) {
      return {.proven_infeasible = status == lp::SolveStatus::infeasible && complete_};
    }
    Assignment assignment = assignment_from(solver.values());
    return Schedule(strings_, assignment).flyable() ? Rounding{std::move(assignment)} : Rounding{};
  }

 private:
  Assignment assignment_from(const std::vector<double>& values) const {
    return strings_.assignment_in(columns_.plan_from(values));
  }

  const FlightStrings& strings_;
  bool complete_;
  lp::LinearModel model_;
  network::FleetColumns columns_;
};

/// The fleets whose strings may change: all, or those that the dive has left with parts of strings.
enum class Reach { split_fleets, all_fleets };

/// The pairs that the dive uses, and those whose reduced profit is within `regret` of paying.
std::vector<char> pairs_within(const SearchProblem& problem, const DivingLp& dive, double regret, Reach reach) {
  const FlightStrings& strings = problem.strings;
  const AircraftLp& lp = dive.lp();
  IdVector<FleetId, char> reached(strings.fleets(), static_cast<char>(reach == Reach::all_fleets));
  for (const int index : indices(lp.arcs())) {
    if (DivingLp::is_split(dive.flows()[index])) reached[lp.arcs()[index].fleet] = 1;
  }
  IdVector<StringId, char> settled(strings.size());
  for (const int index : indices(lp.arcs())) {
    if (dive.flows()[index] >= kWhole && reached[lp.arcs()[index].fleet] == 0) settled[lp.arcs()[index].string] = 1;
  }

  std::vector<char> allowed(strings.pairs());
  IdVector<StringId, float> flown(strings.size());
  for (const int index : indices(lp.arcs())) {
    const AircraftLp::Arc& arc = lp.arcs()[index];
    const bool near = reached[arc.fleet] != 0 && settled[arc.string] == 0 && lp.reduced_profit(arc) > -regret;
    allowed[strings.pair(arc.string, arc.fleet)] = static_cast<char>(near || dive.flows()[index] > DivingLp::kNearly);
    flown[arc.string] += dive.flows()[index];
  }
  for (const StringId string : flown.ids()) {
    // Dropping a string is the surest way out of a tangle, so it is allowed more readily.
    allowed[strings.pair(string, strings.unflown())] = static_cast<char>(
        flown[string] < kWhole || lp.cover_price(string) < problem.params.rounding.drop_factor * regret);
  }
  return allowed;
}

Assignment likeliest_assignment(const FlightStrings& strings, const DivingLp& dive) {
  Assignment assignment(strings.size(), strings.unflown());
  for (const int index : indices(dive.flows())) {
    const AircraftLp::Arc& arc = dive.lp().arcs()[index];
    if (dive.flows()[index] > 0.5F) assignment[arc.string] = arc.fleet;
  }
  return assignment;
}

/// Where the rules are left out, their prices stand in for them.
std::vector<double> profits_by_pair(const FlightStrings& strings, const DivingLp& dive, network::RulesKept kept) {
  std::vector<double> profits(strings.pairs());
  for (const AircraftLp::Arc& arc : dive.lp().arcs()) {
    profits[strings.pair(arc.string, arc.fleet)] =
        arc.profit - (kept == network::RulesKept::none ? dive.lp().row_charge(arc) : 0);
  }
  return profits;
}

AssignmentModel model_within(const SearchProblem& problem, const DivingLp& dive, double regret, Reach reach,
                             network::RulesKept kept) {
  const FlightStrings& strings = problem.strings;
  return {strings, profits_by_pair(strings, dive, kept),
          pairs_within(problem, dive, regret * problem.scale.flight, reach), kept};
}

Deadline stage_deadline(const Meter& meter, double seconds) {
  return meter.counts_work() ? meter.deadline() : meter.deadline().within(seconds);
}

}  // namespace

std::optional<Assignment> round_by_lp(const SearchProblem& problem, const DivingLp& dive, double seconds,
                                      Meter& meter) {
  Assignment likeliest = likeliest_assignment(problem.strings, dive);
  if (Schedule(problem.strings, likeliest).flyable_but_for_rules()) return likeliest;
  const RoundingParams& params = problem.params.rounding;
  const Deadline deadline = stage_deadline(meter, seconds);
  const double until = meter.now() + std::max(seconds, params.least_work);
  const auto attempt = [&](double regret, Reach reach, network::RulesKept kept,
                           int most_solves) -> std::optional<Assignment> {
    if (deadline.passed() || meter.now() > until) return std::nullopt;
    return model_within(problem, dive, regret, reach, kept)
        .by_lp(params.small_loss * problem.scale.flight, most_solves, deadline, until, meter);
  };
  if (auto assignment =
          attempt(params.near_regret, Reach::split_fleets, network::RulesKept::linear, params.solves_with_rules))
    return assignment;
  if (auto assignment =
          attempt(params.far_regret, Reach::split_fleets, network::RulesKept::none, params.solves_on_split_fleets))
    return assignment;
  for (const double regret : {params.near_regret, params.middle_regret, params.far_regret}) {
    if (auto assignment = attempt(regret, Reach::all_fleets, network::RulesKept::none, params.solves_on_all_fleets))
      return assignment;
  }
  return std::nullopt;
}

Rounding round_by_mip(const SearchProblem& problem, const DivingLp& dive, double seconds, bool exhaustive,
                      Meter& meter) {
  const RoundingParams& params = problem.params.rounding;
  Rounding near = model_within(problem, dive, params.mip_regret, Reach::all_fleets, network::RulesKept::all)
                      .by_mip(params, stage_deadline(meter, seconds), meter);
  if (near.assignment || !exhaustive) return near;
  const AssignmentModel whole(problem.strings, profits_by_pair(problem.strings, dive, network::RulesKept::all), {},
                              network::RulesKept::all);
  return whole.by_mip(params, meter.deadline(), meter);
}

}  // namespace skyloom::core::search
