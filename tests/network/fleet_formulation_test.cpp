#include "network/mip/fleet_formulation.hpp"

#include <gtest/gtest.h>

#include <set>

#include "lp/solver.hpp"
#include "network/ruled_airline.hpp"

namespace skyloom::core::network::testing {
namespace {

double cost_and_penalties(const Case& airline, const Plan& plan) {
  const Flyability flyability = check_flyability(airline, plan);
  double sum = 0;
  for (const FlightId flight : plan.ids()) sum += plan[flight] ? *airline.cost(flight, plan[flight]) : 0;
  for (const FleetId fleet : airline.fleets().ids()) {
    sum += flyability.aircraft[fleet] * airline.fleets()[fleet].cost_per_aircraft;
  }
  for (const RuleOutcome& rule : flyability.rules) sum += rule.penalty;
  return sum;
}

/// Each flyable plan must be in the model at its own cost, and with all of them cut off nothing may be left.
void expect_same_plans_as_brute_force(const Case& airline) {
  const std::vector<Plan> flyable = flyable_plans(airline);
  lp::LinearModel model;
  const FleetColumns columns = add_flyable_plan(model, airline);
  lp::Solver solver(model);
  for (const Plan& plan : flyable) {
    for (const lp::Term& term : columns.values_of(plan)) solver.set_column_bounds(term.index, term.value, term.value);
    ASSERT_EQ(solver.solve_mip(), lp::SolveStatus::optimal);
    EXPECT_EQ(columns.plan_from(solver.values()), plan);
    EXPECT_NEAR(-solver.objective(), cost_and_penalties(airline, plan), 0.1);

    lp::Row another_plan{.lower = 1};
    for (const lp::Term& term : columns.values_of(plan)) {
      another_plan.terms.push_back({term.index, 1 - 2 * term.value});
      another_plan.lower -= term.value;
    }
    model.add_row(another_plan);
  }
  EXPECT_EQ(lp::Solver(model).solve_mip(), lp::SolveStatus::infeasible);
}

TEST(FleetFormulation, HasExactlyTheFlyablePlansAtTheirCosts) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    SCOPED_TRACE(seed);
    expect_same_plans_as_brute_force(ruled_airline(seed));
  }
}

TEST(FleetFormulation, CountsStaysExactlyWhenAircraftAreSpare) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = ruled_airline(seed, {.round_trips = 4, .mandatory_flights = false}, {.most_rules = 0}).data();
    data.fleets.front().aircraft = 12;
    data.fleets.back().aircraft = 0;
    const auto from = static_cast<Minutes>(seed * 330 % kDay);
    const Window window = window_of(from, from + 150 + 120 * static_cast<Minutes>(seed % 5));
    data.rules = {{.count = RuleCount::on_ground, .window = window, .min = 12, .penalty = 100},
                  {.count = RuleCount::on_ground, .window = window, .max = 0, .penalty = 7}};
    expect_same_plans_as_brute_force(Case(data));
  }
}

TEST(FleetFormulation, AnIdleAircraftDoesNotMeetAMinimumOnTheGround) {
  OneFleet airline;
  for (const Minutes start : {at(6), at(14)}) {
    airline.flight("A", "B", start, 60, FlightStatus::mandatory);
    airline.flight("B", "A", start + 120, 60, FlightStatus::mandatory);
  }
  airline.data.rules = {{.count = RuleCount::on_ground,
                         .airports = {airline.airport("B")},
                         .window = window_of(at(23), at(5)),
                         .min = 1}};
  lp::LinearModel model;
  add_flyable_plan(model, airline.build());
  EXPECT_EQ(lp::Solver(model).solve_mip(), lp::SolveStatus::infeasible);
}

TEST(FleetFormulation, CountsLongFlightsAndExactTurns) {
  for (const int aircraft : {1, 2}) {
    OneFleet airline(aircraft);
    airline.flight("A", "B", at(23), at(25), FlightStatus::mandatory);
    airline.flight("B", "A", at(0, 30), 120, FlightStatus::mandatory);
    ASSERT_EQ(airline.check().flyable(), aircraft == 2);
    expect_same_plans_as_brute_force(airline.build());
  }
}

TEST(FleetFormulation, ABankIsOneNode) {
  OneFleet airline;
  for (const Minutes minute : {0, 5, 10}) {
    airline.flight("A", "B", at(22, minute), 60);
    airline.flight("B", "A", at(6, minute), 60);
  }
  lp::LinearModel model;
  add_flyable_plan(model, airline.build());
  EXPECT_EQ(model.rows.size(), 3);  // One node at each airport, and the count.
}

TEST(FleetFormulation, LeavesOutPairsAndNamesEverythingOnce) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    lp::LinearModel model;
    const auto first_fleet = [](FlightId, FleetId fleet) { return fleet == FleetId{0}; };
    const FleetColumns columns = add_flyable_plan(model, ruled_airline(seed, {}, {.most_rules = 8}), first_fleet);
    EXPECT_TRUE(columns.column_of(FlightId{1}, FleetId{0}));
    EXPECT_FALSE(columns.column_of(FlightId{1}, FleetId{1}));
    std::set<std::string> names = {""};
    for (const lp::Column& column : model.columns) EXPECT_TRUE(names.insert(column.name).second) << column.name;
    for (const lp::Row& row : model.rows) EXPECT_TRUE(names.insert(row.name).second) << row.name;
  }
}

}  // namespace
}  // namespace skyloom::core::network::testing
