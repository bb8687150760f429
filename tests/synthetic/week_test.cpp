#include <gmock/gmock.h>

#include <algorithm>

#include "demand/forecast.hpp"
#include "demand/retime.hpp"
#include "evaluation/evaluate.hpp"
#include "network/diagnosis/wording.hpp"
#include "support/repeated_day.hpp"
#include "support/tiny_airline.hpp"
#include "support/tiny_rules.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::synthetic {
namespace {

Evaluation exactly(const Case& airline, const Plan& plan) {
  return evaluation::evaluate(airline, demand::PassengerModel::judged(airline), plan);
}

/// Returns the day's figures.
Evaluation expect_seven_days(const Case& daily, const Case& weekly, const Plan& plan) {
  Evaluation day = exactly(daily, plan);
  const Evaluation week = exactly(weekly, every_day(plan));
  EXPECT_EQ(week.flyability.flyable(), day.flyability.flyable());
  EXPECT_EQ(week.flyability.aircraft, day.flyability.aircraft);
  EXPECT_EQ(week.rotations.size(), day.rotations.size());
  EXPECT_DOUBLE_EQ(week.aircraft_cost, 7 * day.aircraft_cost);
  EXPECT_NEAR(week.contribution(), 7 * day.contribution(), 1e-6 + 1e-8 * week.mix.revenue);
  return day;
}

TEST(Week, AGeneratedDayFlownSevenTimesEarnsSevenTimesWithTheSameAircraft) {
  CaseData data = generate(60, 1);
  for (Fleet& fleet : data.fleets) fleet.cost_per_aircraft = 40 * fleet.seats;
  const Case daily(data);
  const Case weekly(as_a_week(data));
  ASSERT_EQ(weekly.period(), 10'080);
  const Evaluation day = expect_seven_days(daily, weekly, daily.today().value());
  EXPECT_TRUE(day.flyability.flyable());
  EXPECT_GT(day.aircraft_cost, 0);
  EXPECT_GT(day.spilled, 0);
}

TEST(Week, SoDoPlansWithThroughFlightsTimeZonesAndFlightsOfOverADay) {
  int flyable = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = with_tiny_rules(tiny_airline(seed), seed);
    data.rules.clear();
    const Case daily(data);
    const Case weekly(as_a_week(data));
    int visited = 0;
    for_each_balanced_plan(daily, [&](const Plan& plan) {
      if (++visited % 5 == 0) flyable += expect_seven_days(daily, weekly, plan).flyability.flyable();
    });
  }
  EXPECT_GT(flyable, 10);
}

double travellers_of(const CaseData& data) {
  double sum = 0;
  for (const Itinerary& itinerary : data.itineraries) sum += itinerary.demand;
  return sum;
}

TEST(Week, RetimingMakesTheSameConnectionsOnEachDay) {
  Diagnostics warnings;
  const CaseData data = generate(30, 2);
  const CaseData day = demand::retime(data, {45}, warnings);
  const CaseData week = demand::retime(as_a_week(data), {45}, warnings);
  EXPECT_EQ(week.flights.size(), 7 * day.flights.size());
  EXPECT_EQ(week.itineraries.size(), 7 * day.itineraries.size());
  EXPECT_NEAR(travellers_of(week), 7 * travellers_of(day), 1e-6);
}

TEST(Week, AForecastOverTheWholeWeekGivesSevenDaysOfTravellers) {
  AirlineBuilder builder;
  builder.flight("A", "B", at(8), 120);
  builder.flight("A", "H", at(22), 60);
  builder.flight("H", "B", at(0, 30), 60);  // Sunday's travellers connect to Monday's.
  builder.flight("H", "B", at(1), 60);
  builder.data.competitors = {{"X", builder.airport("A"), builder.airport("B"), PeriodTime(at(12), kDay), 120}};
  builder.data.settings.qsi = {{"max_connections", 1}};
  CaseData weekly = as_a_week(builder.data);
  weekly.markets = builder.data.markets = {{"A-B", {}, builder.airport("A"), builder.airport("B"), 1000, 150}};

  Diagnostics warnings;
  const CaseData day = demand::forecast(builder.data, warnings);
  const CaseData week = demand::forecast(weekly, warnings);
  EXPECT_EQ(week.itineraries.size(), 7 * 2);
  EXPECT_NEAR(week.markets.front().share.value(), day.markets.front().share.value(), 1e-12);
  EXPECT_NEAR(travellers_of(week), 7 * travellers_of(day), 1e-9);
}

TEST(Week, ATimeInAMessageHasItsLocalDay) {
  AirlineBuilder builder;
  builder.flight("A", "B", at(8), 60);
  builder.data.airports.front().utc_offset = at(-5);
  EXPECT_EQ(network::planners_time(builder.build(), PeriodTime(at(1), kDay)), "20:00 A time");
  EXPECT_EQ(network::planners_time(Case(as_a_week(builder.data)), PeriodTime(at(1), kWeek)), "20:00 A time on day 7");
}

TEST(Week, ARuleOnGroundedAircraftIsCountedOnEachOfItsDays) {
  // One aircraft flies A-B-A each day, and sleeps at A: one on Tuesday night, seven over the week.
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 1000);
  builder.flight("A", "B", at(8), 60);
  builder.flight("B", "A", at(18), 60);
  CaseData data = as_a_week(builder.data);
  const Rule gates{.name = "gates", .count = RuleCount::on_ground, .window = window_of(at(23), at(3)), .max = 9};
  data.rules = {gates, gates};
  data.rules.back().days = Days::only(2);
  const Evaluation week = exactly(Case(data), Plan(14, jet));
  EXPECT_EQ(week.flyability.rules.front().count, 7);
  EXPECT_EQ(week.flyability.rules.back().count, 1);
}

}  // namespace
}  // namespace skyloom::core::synthetic
