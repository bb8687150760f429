#include "solve/solve.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>

#include "solve/analyse.hpp"
#include "solve/compare.hpp"
#include "support/brute_force.hpp"

namespace skyloom::core::solve::testing {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

/// Two aircraft, a round trip that earns 2 * (100 * 200 - 3000) = 34,000, and one at the same time that earns
/// 2 * (10 * 100 - 3000) = -4,000. Today both are flown.
AirlineBuilder good_and_bad_trips() {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 2, 100, 30, 3000);
  builder.itinerary({builder.flight("A", "B", at(8), 60, FlightStatus::mandatory)}, 200, 100);
  builder.itinerary({builder.flight("B", "A", at(10), 60)}, 200, 100);
  builder.itinerary({builder.flight("A", "C", at(8), 60)}, 100, 10);
  builder.itinerary({builder.flight("C", "A", at(10), 60)}, 100, 10);
  for (Flight& flight : builder.data.flights) flight.today = jet;
  return builder;
}

/// Too large to be branched on at once: a shuttle of 60 flights and two fleets, in two markets with a share.
Case busy_shuttle() {
  AirlineBuilder builder;
  builder.fleet("small", 3, 60, 30, 2500);
  builder.fleet("large", 2, 120, 40, 4200);
  for (int trip = 0; trip < 30; ++trip) {
    const Minutes leaves = at(5) + 31 * trip;
    builder.itinerary({builder.flight("A", "B", leaves, 60)}, 80 + trip * 37 % 60, 20 + trip * 53 % 70);
    builder.itinerary({builder.flight("B", "A", leaves + 13, 60)}, 80 + trip * 41 % 60, 20 + trip * 29 % 70);
  }
  builder.market("A-B", 0.6);
  builder.market("B-A", 0.5);
  return builder.build();
}

TEST(Solve, SetsThePlanBesideTodayAndExplainsIt) {
  int reports = 0;
  const Result result =
      solve(good_and_bad_trips().build(), {.limits = {.on_progress = [&](const Progress&) { ++reports; }}});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.plan->contribution(), 34'000, 1e-6);
  EXPECT_NEAR(result.today->contribution(), 30'000, 1e-6);
  EXPECT_EQ(result.gap(), 0.0);
  EXPECT_EQ(result.revenue_discrepancy(), 0.0);
  ASSERT_EQ(result.change_groups.size(), 1U);
  EXPECT_NEAR(*result.change_groups[0].gain, 4'000, 1e-6);
  EXPECT_NEAR(*result.estimated_gain[FlightId{2}], -2'000, 1e-6);
  EXPECT_GE(reports, std::ssize(result.progress));
  EXPECT_NEAR(*result.progress.back().objective, 34'000, 1e-6);
}

TEST(Solve, KeepsTheBetterOfTodayAndTheStartWhenInterruptedOrOutOfTime) {
  const Case airline = good_and_bad_trips().build();
  const Plan best{FleetId{0}, FleetId{0}, FleetId{}, FleetId{}};
  const Plan unbalanced{FleetId{0}, FleetId{}, FleetId{}, FleetId{}};
  const std::atomic<bool> raised = true;
  for (const Model model : {Model::direct, Model::asd}) {
    const Result stopped =
        solve(airline, {.model = model, .limits = {.deadline = Deadline(60, &raised)}, .start = best});
    EXPECT_EQ(stopped.stop, Stop::interrupted);
    EXPECT_EQ(stopped.status, Status::feasible);
    EXPECT_EQ(stopped.plan->plan, best);

    const Result late = solve(airline, {.model = model, .limits = {.deadline = Deadline(0)}, .start = unbalanced});
    EXPECT_EQ(late.stop, Stop::time_limit);
    EXPECT_EQ(late.plan->plan, airline.today());
    EXPECT_FALSE(late.bound);
  }
}

TEST(Solve, DoesNotCallACaseInfeasibleForWantOfTime) {
  AirlineBuilder builder = good_and_bad_trips();
  for (Flight& flight : builder.data.flights) flight.today = {};
  const Result result = solve(builder.build(), {.limits = {.deadline = Deadline(0)}});
  EXPECT_EQ(result.status, Status::no_plan);
  EXPECT_FALSE(result.notes.empty());
}

TEST(Solve, GivesTheSamePlanOnThreadsUnderAWorkLimit) {
  const Case airline = busy_shuttle();
  const SolveSettings settings{.limits = {.work = 0.1, .threads = 2, .seed = 3}};
  const Result first = solve(airline, settings);
  const Result second = solve(airline, settings);
  EXPECT_EQ(first.plan->plan, second.plan->plan);
  EXPECT_EQ(first.bound, second.bound);
  EXPECT_EQ(first.stop, Stop::work_limit);
  EXPECT_GT(first.plan->contribution(), 0);
}

TEST(Solve, StopsOnTheGap) {
  const Result result = solve(busy_shuttle(), {.limits = {.deadline = Deadline(120), .gap = 0.5, .threads = 2}});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.stop, Stop::gap);
  EXPECT_LE(*result.gap(), 0.5);
}

TEST(Compare, GivesEachModelAResultAndSaysWhyOneIsInfeasible) {
  AirlineBuilder builder = good_and_bad_trips();
  builder.data.fleets.front().aircraft = 1;
  const std::vector<Result> results = compare(builder.build(), {Model::fam, Model::asd, Model::direct}, {});
  ASSERT_EQ(results.size(), 3U);
  EXPECT_EQ(results[0].model, Model::fam);
  EXPECT_EQ(results[0].status, Status::infeasible);
  EXPECT_THAT(results[0].notes, Contains(HasSubstr("treats every optional flight as mandatory")));
  EXPECT_NEAR(results[1].plan->contribution(), 34'000, 1e-6);
  EXPECT_NEAR(results[2].plan->contribution(), 34'000, 1e-6);
}

TEST(ScorePlan, ScoresAPlanThatCannotBeFlown) {
  const Result result = score_plan(good_and_bad_trips().build(), {FleetId{0}, FleetId{}, FleetId{}, FleetId{}});
  EXPECT_EQ(result.status, Status::evaluated);
  EXPECT_FALSE(result.plan->flyability.flyable());
  EXPECT_NEAR(result.plan->contribution(), 17'000, 1e-6);
  EXPECT_NEAR(result.today->contribution(), 30'000, 1e-6);
  EXPECT_FALSE(result.bound);
}

}  // namespace
}  // namespace skyloom::core::solve::testing
