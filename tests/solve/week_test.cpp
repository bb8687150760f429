#include <gtest/gtest.h>

#include "search/search.hpp"
#include "solve/solve.hpp"
#include "support/repeated_day.hpp"
#include "support/tiny_airline.hpp"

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

}  // namespace
}  // namespace skyloom::core::solve
