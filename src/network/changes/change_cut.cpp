#include "network/changes/change_cut.hpp"

#include <span>

#include "lp/solver.hpp"
#include "network/changes/change_groups.hpp"
#include "network/mip/fleet_formulation.hpp"

namespace skyloom::core::network {
namespace {

/// Adds a flyable plan in which each flight is as in `if_set` when its switch is 1, and as in `if_clear` when it is 0.
void add_switched_plan(lp::LinearModel& model, const Case& airline, const Plan& if_clear, const Plan& if_set,
                       const IdVector<FlightId, int>& switches) {
  const std::size_t first_row = model.rows.size();
  const FleetColumns columns = add_flyable_plan(model, airline, [&](FlightId flight, FleetId fleet) {
    return if_clear[flight] == fleet || if_set[flight] == fleet;
  });
  // Each f_ki is written as its value with the switch clear, plus a multiple of the switch. Rows that tied the two
  // would be simpler, but they can send the presolve of HiGHS 1.15 into an endless loop.
  std::vector<lp::Term> switch_terms(model.columns.size());
  for (const FlightId flight : airline.flights().ids()) {
    for (const auto& [fleet, column] : columns.of_flight[flight]) {
      const double when_clear = if_clear[flight] == fleet ? 1 : 0;
      const double when_set = if_set[flight] == fleet ? 1 : 0;
      model.columns[column].lower = model.columns[column].upper = when_clear;
      switch_terms[column] = {switches[flight], when_set - when_clear};
    }
  }
  for (lp::Row& row : std::span(model.rows).subspan(first_row)) {
    for (const lp::Term& term : std::vector(row.terms)) {
      const lp::Term& added = switch_terms[term.index];
      if (added.value != 0) row.terms.push_back({added.index, added.value * term.value});
    }
  }
}

}  // namespace

std::vector<FlightId> cut_by_mip(const Case& airline, const Plan& plan, const std::vector<FlightId>& group,
                                 const Deadline& deadline) {
  constexpr int kNodes = 200;
  constexpr double kGap = 1;
  lp::LinearModel model;
  IdVector<FlightId, int> switches(plan.size());
  lp::Row smaller_part{.lower = 1, .upper = 0.5 * static_cast<double>(group.size())};
  for (const FlightId flight : group) {
    switches[flight] = model.add_column({.upper = 1, .integer = true});
    smaller_part.terms.push_back({switches[flight], 1});
  }
  model.add_row(smaller_part);
  const Plan changed = today_with(airline, plan, group);
  add_switched_plan(model, airline, *airline.today(), changed, switches);
  add_switched_plan(model, airline, changed, *airline.today(), switches);
  for (lp::Column& column : model.columns) column.profit = 0;
  for (const FlightId flight : group) model.columns[switches[flight]].profit = 1;

  lp::Solver solver(model);
  const lp::SolveStatus status = solver.solve_mip({.deadline = deadline, .gap = kGap, .node_limit = kNodes});
  if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) return {};
  std::vector<FlightId> part;
  for (const FlightId flight : group) {
    if (solver.values()[switches[flight]] > 0.5) part.push_back(flight);
  }
  return part;
}

}  // namespace skyloom::core::network
