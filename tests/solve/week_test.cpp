#include <gtest/gtest.h>

#include "search/search.hpp"
#include "solve/problem.hpp"
#include "solve/solve.hpp"
#include "support/brute_force.hpp"
#include "support/repeated_day.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve {
namespace {

/// Each round trip needs its own aircraft at 3,000 a day, and costs 2,000 to fly. The one to B sells 8,000 and is worth
/// 3,000 a day. The one to C sells 4,000, and would pay only if its aircraft were charged for one day of the seven.
Case week_of_two_round_trips() {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 2, 100, 30, 1000);
  builder.data.fleets[jet].cost_per_aircraft = 3000;
  for (const auto& [spoke, travellers] : {std::pair{"B", 40}, std::pair{"C", 20}}) {
    builder.itinerary({builder.flight("A", spoke, at(8), 60)}, 100, travellers);
    builder.itinerary({builder.flight(spoke, "A", at(18), 60)}, 100, travellers);
  }
  return Case(as_a_week(builder.data));
}

TEST(WeeklyPeriod, TheMipChargesAnAircraftForEachDay) {
  const Result result = solve(week_of_two_round_trips(), {});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.plan.value().contribution(), 7 * 3000, 1e-6);
}

TEST(WeeklyPeriod, TheSearchChargesAnAircraftForEachDay) {
  const Case airline = week_of_two_round_trips();
  const auto model = demand::PassengerModel::judged(airline);
  const Plan plan = search::search(airline, model, {.work = 0.05}).plan.value();
  EXPECT_NEAR(evaluation::evaluate(airline, model, plan).contribution(), 7 * 3000, 1e-6);
}

/// Four round trips between Saturday and Tuesday, of which each two are days of the same flights. Clocks lie on both
/// sides of the date line.
CaseData dated_tiny_week(std::uint64_t seed) {
  CaseData data = with_tiny_rules(tiny_airline(seed, {.round_trips = 4}), seed, {.choices = false});
  data.period = kWeek;
  for (const AirportId id : data.airports.ids()) data.airports[id].utc_offset = id.index() == 1 ? at(-11) : at(12);
  for (int n = 0; n < 8; ++n) {
    Flight& flight = data.flights[FlightId{n}];
    const int day = 5 + n / 2 % 2 * 2 + n / 4 * static_cast<int>(seed % 2);
    flight.departure = PeriodTime(flight.departure.minutes() + day * kDay, kWeek);
    flight = dated(flight, "F" + std::to_string(n % 2 + n / 4 * 2),
                   flight.departure.local_day(data.airports[flight.origin].utc_offset, kWeek) + 1);
  }
  for (Rule& rule : data.rules) rule.days = Days::only(7) | Days::only(seed % 3 == 0 ? 1 : 6);
  Rule& one_fleet = data.rules.emplace_back(Rule{.name = "one_fleet", .count = RuleCount::exceptions});
  (seed % 5 == 4 ? one_fleet.min : one_fleet.max) = seed % 5 < 3 ? 0 : 1;
  if (seed % 2 == 0) one_fleet.penalty = 800;
  return data;
}

TEST(WeeklyPeriod, TinyWeeksWithRulesReachTheBruteForceOptimumAndNoBoundIsBelowIt) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(dated_tiny_week(seed));
    const Model model = std::array{Model::direct, Model::isd, Model::asd}.at(seed % 3);
    const demand::PassengerModel passengers = Problem(airline, model).passengers;
    const std::optional<double> optimum = brute_force(airline, passengers);
    const Result result = solve_once(airline, model);
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    if (!optimum) continue;
    ++feasible;
    EXPECT_NEAR(objective_of(result), *optimum, rounding_of(*optimum));
    EXPECT_GE(result.bound, *optimum - rounding_of(*optimum));
    EXPECT_GE(search::search(airline, passengers, {.work = 0.02}).bound, *optimum - rounding_of(*optimum));
  }
  EXPECT_GE(feasible, 9);
}

}  // namespace
}  // namespace skyloom::core::solve
