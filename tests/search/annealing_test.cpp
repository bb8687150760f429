#include "search/annealing/annealing.hpp"

#include <gtest/gtest.h>

#include <set>

#include "search/annealing/worker.hpp"
#include "search/fixtures.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

/// A worker at a fixed temperature, which is a share of the typical flight revenue.
struct Chain {
  Chain(const Instance& instance, const Plan& start, double temperature, std::uint64_t seed = 1)
      : strings(instance.strings),
        cooling{.temperature = temperature * instance.problem.scale.flight, .tolerance = 1e-4, .band = 0.01F},
        worker(instance.problem, strings.assignment_in(start), PoolPrices(start.size()), cooling,
               AircraftLp(instance.problem), seed) {
    worker.settle_prices(50, Deadline());
    worker.value_all_strings();
  }

  Plan plan() const { return strings.plan_of(worker.schedule().assignment()); }
  std::set<std::string> plans_visited_in(int steps) {
    std::set<std::string> visited;
    for (int step = 0; step < steps; ++step) {
      worker.step();
      visited.insert(text_of(plan()));
    }
    return visited;
  }

  const FlightStrings& strings;
  Cooling cooling;
  AnnealingWorker worker;
};

ScoredPlan estimated(const Instance& instance, const Plan& plan) {
  Meter meter({.work = 1});
  return estimate_plan(instance.problem, instance.strings.assignment_in(plan), PoolPrices(plan.size()), meter);
}

TEST(AnnealingWorker, TakesAGainWhenColdAndALossOnlyWhenHot) {
  const Instance instance(two_round_trips());
  Chain cold(instance, plan_from("0011"), 0.001);
  cold.plans_visited_in(2000);
  EXPECT_EQ(cold.plans_visited_in(2000), std::set<std::string>{"1100"});
  EXPECT_NEAR(cold.worker.estimate(), instance.in_fares(20000), instance.in_fares(20));
  EXPECT_TRUE(Chain(instance, plan_from("1100"), 1).plans_visited_in(2000).contains("0011"));
}

TEST(AnnealingWorker, VisitsOnlyFlyablePlansAndLogsEveryMove) {
  std::size_t visits = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_day_or_week(seed));
    const std::vector<Plan> plans = flyable_plans(instance.airline);
    if (plans.empty()) continue;
    Chain chain(instance, plans.front(), 1, seed);
    for (const std::string& plan : chain.plans_visited_in(1000)) {
      ++visits;
      EXPECT_TRUE(instance.flyable(plan_from(plan))) << plan;
    }
    Plan replayed = plans.front();
    for (const Move& move : chain.worker.take_log().moves) replayed = instance.after(replayed, move);
    EXPECT_EQ(replayed, chain.plan());
  }
  EXPECT_GT(visits, 100U);
}

TEST(AnnealingWorker, JoinsAnotherInOneFlyablePlanWithATrueEstimate) {
  const Instance instance(synthetic::generate(100, 1));
  const Plan& today = *instance.airline.today();
  Chain first(instance, today, 0.05, 1);
  Chain second(instance, today, 0.05, 2);
  int adopted = 0;
  for (int round = 0; round < 10; ++round) {
    first.plans_visited_in(300);
    second.plans_visited_in(300);
    const Plan alone = first.plan();
    const std::vector<MoveLog> logs{first.worker.take_log(), second.worker.take_log()};
    first.worker.join(logs, 0);
    second.worker.join(logs, 1);
    adopted += first.plan() != alone;
    ASSERT_EQ(first.plan(), second.plan());
    ASSERT_TRUE(instance.flyable(first.plan()));
  }
  EXPECT_GT(adopted, 0);
  const double exact = instance.in_fares(instance.objective(first.plan()));
  EXPECT_NEAR(first.worker.estimate(), exact, 0.005 * exact);
  EXPECT_NEAR(second.worker.estimate(), exact, 0.005 * exact);
}

TEST(Annealing, KeepsItsBestPlanHoweverHotItIs) {
  const Instance instance(two_round_trips());
  const AnnealingSettings settings{
      .seconds = 0.02, .initial_temperature = 5, .carry_on = [](const ScoredPlan&) { return true; }};
  Team team(2);
  Meter meter({.work = 0.04, .threads = 2});
  const ScoredPlan start = estimated(instance, plan_from("1100"));
  const ScoredPlan best = anneal(instance.problem, start, AircraftLp(instance.problem), settings, team, meter);
  EXPECT_EQ(best.assignment, start.assignment);
}

TEST(RuleRepair, GivesUpMoneyToMeetAHardRule) {
  CaseData data = two_round_trips();
  data.rules.push_back({.name = "slots", .count = RuleCount::departures, .max = 2});
  const Instance instance(data);
  Meter meter({.work = 1});
  const std::optional<Assignment> repaired = repair_rules(instance.problem, estimated(instance, plan_from("1100")),
                                                          AircraftLp(instance.problem), 0.05, 0, meter);
  ASSERT_TRUE(repaired);
  // B earns less than A.
  EXPECT_EQ(text_of(instance.strings.plan_of(*repaired)), "11--");
}

}  // namespace
}  // namespace skyloom::core::search::testing
