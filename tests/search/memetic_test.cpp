#include "search/memetic/memetic.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "network/flyability.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

TEST(MemeticAlgorithm, DoesNotPayWhenManyThreadsWouldSpreadTheTimeThin) {
  // 0.02 s a flight is 0.005 for each of four plans, but 0.00125 for each of sixteen.
  EXPECT_TRUE(memetic_pays(0.02, 2));
  EXPECT_FALSE(memetic_pays(0.02, 16));
  EXPECT_TRUE(memetic_pays(0.08, 16));
}

class MemeticFromToday : public ::testing::Test {
 protected:
  ScoredPlan evolve_within(const Limits& limits, const MemeticSettings& settings) const {
    Meter meter(limits);
    Team team(limits.threads);
    Relaxation relaxation(problem, limits.threads);
    for (int step = 0; step < 50; ++step) relaxation.iterate({.size = 0.02}, team);
    const ScoredPlan start{problem.strings.assignment_in(*airline.today()), PoolPrices(problem.pools())};
    return evolve(problem, start, AircraftLp(problem), relaxation, settings, team, meter);
  }

  Case airline{synthetic::generate(60, 3)};
  demand::PassengerModel model = demand::PassengerModel::judged(airline);
  SearchProblem problem{airline, model};
  double today = problem.strings.in_fares(evaluation::evaluate(airline, model, *airline.today()).objective());
  MemeticSettings to_the_end{.seed = 7, .carry_on = [](const ScoredPlan&) { return true; }, .pulse = [] {}};
};

TEST_F(MemeticFromToday, GivesTheSameBetterPlanForTheSameWorkWithItsExactObjective) {
  for (const int threads : {1, 3}) {
    SCOPED_TRACE(threads);
    const ScoredPlan first = evolve_within({.work = 0.25, .threads = threads}, to_the_end);
    EXPECT_EQ(first.assignment, evolve_within({.work = 0.25, .threads = threads}, to_the_end).assignment);
    const Plan plan = problem.strings.plan_of(first.assignment);
    EXPECT_TRUE(network::check_flyability(airline, plan).flyable());
    EXPECT_NEAR(first.estimate, problem.strings.in_fares(evaluation::evaluate(airline, model, plan).objective()), 1e-3);
    EXPECT_GT(first.estimate, today);
  }
}

TEST_F(MemeticFromToday, ReportsOnTheCallersThreadAndNeverGoesBack) {
  double best = today - 1e-3;
  int reports = 0;
  int pulses = 0;
  const auto carry_on = [&](const ScoredPlan& plan) {
    EXPECT_GE(plan.estimate, std::exchange(best, plan.estimate));
    return ++reports < 4;
  };
  const auto pulse = [&, caller = std::this_thread::get_id()] {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    ++pulses;
  };
  const ScoredPlan last = evolve_within({.work = 0.25, .threads = 2}, {.carry_on = carry_on, .pulse = pulse});
  EXPECT_EQ(last.estimate, best);
  EXPECT_EQ(reports, 4);
  EXPECT_GT(pulses, 0);
}

TEST_F(MemeticFromToday, KeepsItsStartWhenInterruptedInTheInitialPopulation) {
  std::atomic<bool> interrupt = false;
  to_the_end.pulse = [&] { interrupt = true; };
  const ScoredPlan last = evolve_within({.deadline = Deadline(3600, &interrupt), .threads = 2}, to_the_end);
  EXPECT_EQ(problem.strings.plan_of(last.assignment), airline.today());
}

}  // namespace
}  // namespace skyloom::core::search::testing
