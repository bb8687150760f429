#include <gtest/gtest.h>

#include "search/fixtures.hpp"
#include "search/neighbourhoods/other_days.hpp"
#include "search/search.hpp"
#include "support/brute_force.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

TEST(GroupedRules, TheScheduleAgreesWithTheCheckerOnEveryBalancedPlan) {
  int broken = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Instance instance(with_review_rules(tiny_airline(seed, {.mandatory_flights = false}), seed));
    for_each_balanced_plan(instance.airline, [&](const Plan& plan) {
      const Schedule schedule(instance.strings, instance.strings.assignment_in(plan));
      ASSERT_EQ(schedule.flyable(), instance.flyable(plan)) << seed << ' ' << text_of(plan);
      broken += schedule.flyable_but_for_rules() && !schedule.flyable();
      if (schedule.flyable()) {
        ASSERT_NEAR(schedule.cost(), instance.cost(plan), 1e-6) << seed << ' ' << text_of(plan);
      }
    });
  }
  EXPECT_GT(broken, 30);
}

TEST(GroupedRules, TheSearchReachesTheOptimumOfTinyAirlinesAndNeverBoundsBelowIt) {
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(with_review_rules(tiny_airline(seed), seed));
    const std::optional<double> optimum = brute_force(instance.airline, instance.model);
    const SearchOutcome found = search(instance.airline, instance.model, {.work = 0.02, .seed = seed});
    ASSERT_EQ(found.plan.has_value(), optimum.has_value());
    if (!optimum) continue;
    EXPECT_TRUE(instance.flyable(*found.plan));
    EXPECT_GE(found.bound, *optimum - 1e-6);
    missed += instance.objective(*found.plan) < *optimum - 1e-6;
  }
  EXPECT_LE(missed, 2);
}

TEST(GroupedRules, AWeekWithNoExceptionsBeatsTodays) {
  CaseData data = synthetic::generate(40, 1, true);
  const double today = Instance(data).objective(*Case(data).today());
  data.rules.push_back({.name = "one_fleet", .count = RuleCount::exceptions, .max = 0});
  for (Flight& flight : data.flights) {
    flight.status = FlightStatus::optional;
    flight.today = {};
  }
  const Instance instance(data);
  const Plan plan = search(instance.airline, instance.model, {.work = 0.3}).plan.value();
  EXPECT_EQ(network::check_flyability(instance.airline, plan).exceptions, 0);
  EXPECT_GT(instance.objective(plan), today);
}

TEST(OtherDays, RepeatAMoveWhereTheSameFleetsFlyTheSameFlights) {
  AirlineBuilder builder;
  builder.data.period = kWeek;
  for (const char* name : {"small", "large"}) builder.fleet(name, 2, 100, 30, 1000);
  for (const int day : {1, 2, 4}) {
    for (const auto& [from, to, hour] : {std::tuple{"A", "B", 8}, {"B", "A", 12}}) {
      Flight& flight = builder.data.flights[builder.flight(from, to, (day - 1) * kDay + at(hour), 60)];
      flight = dated(flight, from, day);
    }
  }
  const Instance instance(builder.data);
  const Plan plan = plan_from("001100");
  const Schedule schedule(instance.strings, instance.strings.assignment_in(plan));
  const std::vector<Move> copies = on_other_days(schedule, instance.move_between(plan, plan_from("001111")));
  ASSERT_EQ(copies.size(), 1);
  EXPECT_EQ(instance.after(plan, copies.front()), plan_from("111100"));
}

TEST(Links, CountAConnectionAmongAlternativesOnlyOnce) {
  // One round trip and its connection, each flight at three times. Flying every time by a third must not sell three
  // connections. The best is 100 travellers at 300, less two hours at 1,000.
  AirlineBuilder builder;
  builder.fleet("jet", 1, 500, 30, 1000);
  const ChoiceId out = builder.data.choices.add("out");
  const ChoiceId back = builder.data.choices.add("back");
  std::vector<FlightId> firsts;
  for (int n = 0; n < 3; ++n)
    builder.data.flights[firsts.emplace_back(builder.flight("A", "B", at(8, 10 * n), 60))].choice = out;
  for (int n = 0; n < 3; ++n) {
    const FlightId second = builder.flight("B", "A", at(12, 10 * n), 60);
    builder.data.flights[second].choice = back;
    for (const FlightId first : firsts) builder.itinerary({first, second}, 300, 100);
  }
  const Instance instance(builder.data);
  const SearchOutcome found = search(instance.airline, instance.model, {.work = 0.2});
  ASSERT_TRUE(found.bound);
  EXPECT_GE(*found.bound, 28000);
  EXPECT_LE(*found.bound, 28000 * 1.05);
}

}  // namespace
}  // namespace skyloom::core::search::testing
