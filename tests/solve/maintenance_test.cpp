#include <gtest/gtest.h>

#include <random>

#include "network/maintenance/routing.hpp"
#include "search/maintenance/exact_refleeting.hpp"
#include "search/maintenance/routed_search.hpp"
#include "solve/every_routing.hpp"
#include "solve/problem.hpp"
#include "support/brute_force.hpp"
#include "support/repeated_day.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve {
namespace {

CaseData tiny_with_checks(std::uint64_t seed) {
  CaseData data = with_tiny_rules(tiny_airline(seed), seed, {.most_rules = 1, .on_ground = false});
  std::mt19937_64 dice(seed);
  const TimeOfDay opens(60 * static_cast<int>(dice() % 24) + 15 * static_cast<int>(dice() % 2));
  Maintenance row{.airports = {AirportId{dice() % 2}},
                  .every_days = 1 + static_cast<int>(dice() % 3),
                  .window = {opens, opens + 60 * static_cast<int>(2 + dice() % 9)}};
  if (row.window.to == TimeOfDay(0)) row.window.to = TimeOfDay(10);
  if (dice() % 3 == 0) row.airports = {AirportId{0}, AirportId{1}};
  data.maintenance = {row};
  for (Fleet& fleet : data.fleets) fleet.aircraft += static_cast<int>(dice() % 2);
  return data;
}

/// Checks of some hours, in a window or at any time, and mostly at bases with a capacity. In a week each flight has one
/// day.
CaseData tiny_with_finer_checks(std::uint64_t seed, bool weekly) {
  CaseData data = with_tiny_rules(tiny_airline(seed), seed, {.most_rules = 0, .through_flights = !weekly});
  std::mt19937_64 dice(seed + 1000);
  const auto below = [&](int count) { return static_cast<int>(dice() % count); };
  const TimeOfDay opens(60 * below(24) + 30);
  Maintenance row{.airports = {AirportId{below(2)}},
                  .every_days = (weekly ? 2 : 1) + below(3),
                  .window = {opens, opens + 60 * (6 + below(12))}};
  row.any_time = below(2) == 0;
  row.duration = row.any_time ? 90 * (1 + below(16)) : 90 * (1 + below(4));
  if (below(3) == 0) row.airports = {AirportId{0}, AirportId{1}};
  if (below(4) > 0) row.capacity = 1;
  data.maintenance = {row};
  if (!weekly) return data;
  data.period = kWeek;
  for (Flight& flight : data.flights)
    flight.departure = PeriodTime(flight.departure.minutes() + below(7) * kDay, kWeek);
  for (Fleet& fleet : data.fleets) fleet.aircraft = 1 + below(2);
  return data;
}

Case unchecked_copy(const Case& airline) {
  CaseData data = airline.data();
  data.maintenance.clear();
  return Case(data);
}

std::optional<double> best_routable(const Case& airline, const demand::PassengerModel& model) {
  const Case unchecked = unchecked_copy(airline);
  return best_flyable(unchecked, [&](const Plan& plan) -> std::optional<double> {
    const Flyability found = network::check_flyability(airline, plan);
    const auto aircraft = cheapest_aircraft(airline, plan);
    EXPECT_EQ(found.flyable(), aircraft.has_value());
    if (!aircraft) return std::nullopt;
    const double aircraft_cost = cost_of(airline, *aircraft);
    EXPECT_EQ(cost_of(airline, found.aircraft), aircraft_cost);
    // Fleets that share a capacity may have a choice of which takes a spare.
    EXPECT_TRUE(airline.data().maintenance.front().capacity || found.aircraft == *aircraft);
    const Evaluation scored = evaluation::evaluate(unchecked, model, plan);
    return scored.objective() + scored.aircraft_cost - aircraft_cost;
  });
}

TEST(MaintenanceRouting, TinyAirlinesReachTheBruteForceOptimumInEveryModel) {
  int feasible = 0;
  int binding = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_with_checks(seed));
    const Model model = std::array{Model::direct, Model::isd, Model::asd, Model::ifam, Model::fam}.at(seed % 5);
    const Problem problem(airline, model);
    const std::optional<double> optimum = best_routable(problem.airline(), problem.passengers);
    const Result result = solve_once(airline, model);
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    if (!optimum) continue;
    ++feasible;
    EXPECT_NEAR(objective_of(result), *optimum, rounding_of(*optimum));
    EXPECT_GE(result.bound, *optimum - rounding_of(*optimum));
    binding += brute_force(unchecked_copy(problem.airline()), problem.passengers) > *optimum + 1;
  }
  EXPECT_GE(feasible, 15);
  EXPECT_GE(binding, 5);
}

TEST(MaintenanceRouting, HoursAndCapacityReachTheBruteForceOptimumInDaysAndWeeks) {
  int feasible = 0;
  int crowded = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = tiny_with_finer_checks(seed, seed % 2 == 0);
    const Case airline(data);
    const auto model = demand::PassengerModel::judged(airline);
    const std::optional<double> optimum = best_routable(airline, model);
    const Result result = solve_once(airline, Model::direct);
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    data.maintenance.front().capacity.reset();
    const Result roomy = solve_once(Case(data), Model::direct);
    crowded += roomy.plan && (!optimum || objective_of(roomy) > *optimum + 1);
    if (!optimum) continue;
    ++feasible;
    EXPECT_NEAR(objective_of(result), *optimum, rounding_of(*optimum));
    EXPECT_GE(result.bound, *optimum - rounding_of(*optimum));
    const auto searched = search::search_with_checks(airline, model, {.work = 0.01}, {}, {});
    EXPECT_GE(searched.bound.value_or(*optimum), *optimum - rounding_of(*optimum));
    EXPECT_TRUE(!searched.plan || cheapest_aircraft(airline, *searched.plan));
  }
  EXPECT_GE(feasible, 12);
  EXPECT_GE(crowded, 3);
}

TEST(MaintenanceRouting, TheSearchReturnsOnlyRoutablePlansAndAValidBound) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_with_checks(seed));
    const auto model = demand::PassengerModel::judged(airline);
    const std::optional<double> optimum = best_routable(airline, model);
    if (!optimum) continue;
    const search::SearchOutcome outcome = search::search_with_checks(airline, model, {.work = 0.05}, {}, {});
    EXPECT_GE(outcome.bound.value(), *optimum - rounding_of(*optimum));
    if (!outcome.plan) continue;
    ++found;
    EXPECT_TRUE(cheapest_aircraft(airline, *outcome.plan));
  }
  EXPECT_GE(found, 5);
}

// A caller that would give up on a search without a plan must hear of one before the routing begins.
TEST(MaintenanceRouting, TheSearchTellsOfAPlanBeforeItIsRouted) {
  AirlineBuilder builder;
  builder.fleet("jet", 2, 100, 30, 1000);
  builder.itinerary({builder.flight("H", "A", at(20), 60, FlightStatus::mandatory)}, 100, 50);
  builder.flight("A", "H", at(7), 60, FlightStatus::mandatory);
  builder.data.maintenance = {{.airports = {builder.airport("H")}, .every_days = 2}};
  const Case airline = builder.build();
  bool is_told = false;
  int routings = 0;
  const auto on_progress = [&](const Progress& progress) {
    if (progress.stage != "routing") return;
    ++routings;
    EXPECT_TRUE(is_told);
  };
  const search::SearchOutcome outcome = search::search_with_checks(airline, demand::PassengerModel::judged(airline),
                                                                   {.work = 0.05, .on_progress = on_progress}, {}, {},
                                                                   {}, {.on_unrouted_plan = [&] { is_told = true; }});
  EXPECT_EQ(outcome.plan, Plan(2, FleetId{0}));
  EXPECT_GT(routings, 0);
}

// The aircraft shuttles between A and B, and only a round trip that loses money takes it to its base.
TEST(MaintenanceRouting, TheMipAddsFlightsThatBringALineToItsBase) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 1000);
  const FlightId out = builder.flight("A", "B", at(9), 60, FlightStatus::mandatory);
  const FlightId back = builder.flight("B", "A", at(12), 60, FlightStatus::mandatory);
  builder.flight("A", "H", at(15), 60);
  builder.flight("H", "A", at(18), 60);
  builder.data.maintenance = {{.airports = {builder.airport("H")}, .every_days = 2, .duration = 90, .any_time = true}};
  const search::FleetValues losses(4, IdVector<FleetId, double>(1, -1000.0));
  const IdVector<FleetId, std::vector<FlightId>> stubborn(1, std::vector{out, back});
  EXPECT_EQ(search::refleet_by_mip(builder.build(), Plan{jet, jet, FleetId{}, FleetId{}}, losses, stubborn, {}),
            Plan(4, jet));
}

// One aircraft leaves its base each evening and is back each morning, so it is never there at night. With a second,
// each spends every other night there. In a week one more is still enough, if a check may wait two days.
TEST(MaintenanceRouting, ANightShuttleNeedsASpare) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 1000);
  builder.flight("H", "A", at(20), 60);
  builder.flight("A", "H", at(7), 60);
  for (const bool weekly : {false, true}) {
    CaseData data = weekly ? as_a_week(builder.data) : builder.data;
    data.maintenance = {{.airports = {builder.airport("H")}, .every_days = 2}};
    const Case airline(data);
    const Plan plan(data.flights.size(), jet);
    EXPECT_FALSE(network::can_be_routed(airline, plan));
    EXPECT_EQ(network::check_flyability(airline, plan).faults,
              std::vector<std::string>{
                  "fleet jet needs 2 aircraft to be checked every 2 days, and has 1: the least remedy is 1 more"});
    data.maintenance.front().every_days = 1;
    EXPECT_TRUE(network::route_aircraft(Case(data), plan).fleets[jet]->impossible);
  }
}

}  // namespace
}  // namespace skyloom::core::solve
