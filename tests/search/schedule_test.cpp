#include "search/neighbourhoods/schedule.hpp"

#include <gtest/gtest.h>

#include "evaluation/evaluate.hpp"
#include "network/flyability.hpp"
#include "search/fixtures.hpp"

namespace skyloom::core::search::testing {
namespace {

Move move_to(const Schedule& schedule, const Assignment& assignment) {
  Move move;
  for (const StringId string : assignment.ids()) {
    if (assignment[string] != schedule.fleet_of(string))
      move.push_back({string, schedule.fleet_of(string), assignment[string]});
  }
  return move;
}

TEST(Schedule, AgreesWithTheIndependentCheckAfterEveryMove) {
  int flyable = 0;
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_day_or_week(seed));
    const demand::PassengerModel model = demand::PassengerModel::judged(airline);
    const FlightStrings strings(airline, Scale(airline));
    Schedule schedule(strings, Assignment(strings.size(), strings.unflown()));
    for_each_balanced_plan(airline, [&](const Plan& plan) {
      const Assignment assignment = strings.assignment_in(plan);
      if (strings.plan_of(assignment) != plan) return;  // It splits a through flight.
      schedule.apply(move_to(schedule, assignment));
      ASSERT_EQ(schedule.flyable(), network::check_flyability(airline, plan).flyable());
      if (!schedule.flyable() || ++flyable % 4 != 0) return;
      const Evaluation scored = evaluation::evaluate(airline, model, plan);
      EXPECT_NEAR(schedule.cost(), strings.in_fares(scored.cost() + scored.penalties), 1e-6);
    });
  }
  EXPECT_GT(flyable, 100);
}

}  // namespace
}  // namespace skyloom::core::search::testing
