#include "search/construction/least_repair.hpp"

#include <algorithm>

#include "evaluation/evaluate.hpp"
#include "lp/work.hpp"
#include "search/estimator/fleet_values.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {
namespace {

/// Those that do not balance, lack aircraft, or have a flight that they may not fly.
IdVector<FleetId, char> broken_fleets(const Case& airline, const Plan& plan) {
  const std::vector<core::Timeline> timelines = timelines_of(airline, plan);
  const IdVector<FleetId, int> needed = aircraft_needed(airline, plan, timelines);
  IdVector<FleetId, char> broken(needed.size());
  for (const FleetId id : needed.ids()) broken[id] = static_cast<char>(needed[id] > airline.fleets()[id].aircraft);
  for (const core::Timeline& timeline : timelines) {
    if (timeline.surplus() != 0) broken[timeline.fleet] = 1;
  }
  for (const FlightId id : plan.ids()) {
    if (plan[id] && !airline.cost(id, plan[id])) broken[plan[id]] = 1;
  }
  return broken;
}

}  // namespace

std::optional<Assignment> least_repair(const SearchProblem& problem, Plan broken, double seconds, Meter& meter) {
  const FlightStrings& strings = problem.strings;
  const Case& airline = strings.airline();
  const AnchorParams& params = problem.params.anchor;
  const double end = meter.now() + seconds;
  for (const FlightId id : broken.ids()) broken[id] = airline.flights()[id].lock.value_or(broken[id]);
  const Evaluation scored = evaluation::evaluate(airline, problem.table.model, broken);
  meter.charge(problem.scoring_ticks());
  const FleetValues values = values_around(problem, broken, scored.mix.seat_prices, meter);
  const double revenue = problem.scale.flight * problem.scale.fare;
  const double price = std::clamp(strings.anchor().price(), params.least_repair_price * revenue,
                                  std::max(params.least_repair_price, params.most_repair_price) * revenue);
  const IdVector<FleetId, char> is_broken = broken_fleets(airline, broken);

  std::optional<Plan> best;
  for (const bool all_fleets : {false, true}) {
    const auto allowed = [&](FlightId flight, FleetId fleet) {
      const FleetId own = broken[flight];
      return all_fleets || fleet == own || (is_broken[fleet] != 0 && (!own || is_broken[own] != 0));
    };
    lp::LinearModel model;
    const network::FleetColumns columns = network::add_flyable_plan(model, airline, allowed);
    for (const FlightId flight : broken.ids()) {
      for (const auto& [fleet, column] : columns.of_flight[flight])
        model.columns[column].profit = values[flight][fleet];
    }
    strings.anchor().charge_in(model, airline, columns, price);
    // Without a repair there may be no plan at all, so until there is one a MIP may run over.
    const double allowed_seconds = std::max(end - meter.now(), best ? 0 : meter.left() / 2);
    if (meter.spent() || (all_fleets && lp::root_seconds(model) > (best ? allowed_seconds : meter.left()))) break;
    lp::MipOptions options{.deadline = meter.deadline(), .gap = params.repair_gap};
    if (meter.counts_work()) options = lp::within_work(options, model, allowed_seconds);
    if (!meter.counts_work()) options.deadline = options.deadline.within(allowed_seconds);
    if (best) options.start = columns.values_of(*best);
    lp::Solver solver(model);
    const lp::SolveStatus status = solver.solve_mip(options);
    meter.charge_work(std::min(
        allowed_seconds, lp::root_seconds(model) + lp::node_seconds(model) * static_cast<double>(solver.nodes())));
    if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) continue;
    const Plan plan = columns.plan_from(solver.values());
    const bool is_nearer = !best || strings.anchor().changes(airline, plan) <= strings.anchor().changes(airline, *best);
    if (is_nearer && Schedule(strings, strings.assignment_in(plan)).flyable()) best = plan;
  }
  return best ? std::optional(strings.assignment_in(*best)) : std::nullopt;
}

}  // namespace skyloom::core::search
