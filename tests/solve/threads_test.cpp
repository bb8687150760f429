// For ThreadSanitizer: whole solves of an airline with a today's schedule, on two threads.
#include <gtest/gtest.h>

#include "network/flyability.hpp"
#include "solve/solve.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::solve::testing {
namespace {

void expect_one_flyable_plan_from_two_runs(const Case& airline) {
  const SolveSettings settings{.limits = {.work = 0.05, .threads = 2}};
  const Result first = solve(airline, settings);
  ASSERT_TRUE(first.plan);
  EXPECT_TRUE(network::check_flyability(airline, first.plan->plan).flyable());
  EXPECT_EQ(first.expected.has_value(), airline.has_spread());
  EXPECT_EQ(solve(airline, settings).plan->plan, first.plan->plan);
}

TEST(SolveThreads, AgreeAtMeanDemand) { expect_one_flyable_plan_from_two_runs(Case(synthetic::generate(40, 1))); }

TEST(SolveThreads, AgreeUnderRandomDemand) {
  CaseData data = synthetic::generate(24, 2);
  data.settings.spread = 0.3;
  expect_one_flyable_plan_from_two_runs(Case(data));
}

}  // namespace
}  // namespace skyloom::core::solve::testing
