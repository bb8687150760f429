#include "search/memetic/crossover.hpp"

#include <gtest/gtest.h>

#include <ranges>

#include "search/memetic/pairwise_model.hpp"
#include "support/brute_force.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::search::testing {
namespace {

ScoredPlan as_parent(const SearchProblem& problem, const Assignment& assignment, Meter& meter) {
  return scored_exactly(problem, {assignment, PoolPrices(problem.pools())}, meter);
}

bool is_mixture(const Assignment& child, const Assignment& one, const Assignment& other) {
  return std::ranges::all_of(std::views::iota(0, count_of(child)), [&](int index) {
    const StringId string{index};
    return child[string] == one[string] || child[string] == other[string];
  });
}

TEST(PairwiseModel, PairsTheTwoFlightsOfAConnection) {
  AirlineBuilder builder;
  builder.fleet("jet", 2, 100, 30, 1000);
  builder.itinerary({builder.flight("A", "H", at(6), 60), builder.flight("H", "B", at(8), 60)}, 200, 50);
  builder.flight("B", "A", at(12), 60);
  const Case airline = builder.build();
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const SearchProblem problem(airline, model);
  Meter meter({});
  const ScoredPlan none = as_parent(problem, Assignment(3, problem.strings.unflown()), meter);
  const PairwiseModel found =
      fit_pairwise_model(problem, none, as_parent(problem, Assignment(3, FleetId{0}), meter), meter);

  // Either flight adds nothing first and 50 * 200 last, so it is worth 5,000, which is all lost without the other.
  ASSERT_EQ(found.linear.size(), 3U);
  EXPECT_NEAR(found.linear[0] * problem.scale.fare, 5000, 100);
  EXPECT_NEAR(found.linear[1] * problem.scale.fare, 5000, 100);
  EXPECT_NEAR(found.linear[2] * problem.scale.fare, 0, 100);
  ASSERT_EQ(found.pairwise.size(), 1U);
  EXPECT_EQ(std::max(found.pairwise[0].first, found.pairwise[0].second), 1);
  EXPECT_NEAR(found.pairwise[0].loss * problem.scale.fare, 5000, 100);
}

TEST(Crossover, TakesTheBetterHalfOfEachParent) {
  AirlineBuilder builder;
  builder.fleet("small", 2, 50, 30, 1000);
  builder.fleet("large", 2, 100, 30, 2000);
  builder.itinerary({builder.flight("H", "A", at(6), 60)}, 100, 100);
  builder.flight("A", "H", at(8), 60);
  builder.itinerary({builder.flight("H", "B", at(6), 60)}, 100, 40);
  builder.flight("B", "H", at(8), 60);
  const Case airline = builder.build();
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const SearchProblem problem(airline, model);
  Meter meter({});
  SearchRng rng(0);
  const ScoredPlan all_small = as_parent(problem, Assignment(4, FleetId{0}), meter);
  const ScoredPlan child =
      crossover(problem, all_small, as_parent(problem, Assignment(4, FleetId{1}), meter), rng, meter);

  // To A the large earns 10,000 - 4,000 and the small 5,000 - 2,000. To B both take 4,000, and the small costs 2,000.
  EXPECT_EQ(child.assignment, (Assignment{FleetId{1}, FleetId{1}, FleetId{0}, FleetId{0}}));
  EXPECT_NEAR(child.estimate * problem.scale.fare, 6000 + 2000, 1e-3);
}

TEST(Crossover, GivesFlyableMixturesAndMostlyTheBestOfThem) {
  int improvable = 0;
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(seed % 2 == 0 ? tiny_airline(seed) : with_tiny_rules(tiny_airline(seed), seed));
    const demand::PassengerModel model = demand::PassengerModel::judged(airline);
    const SearchProblem problem(airline, model);
    const FlightStrings& strings = problem.strings;
    Meter meter({});
    std::vector<ScoredPlan> plans;
    for_each_balanced_plan(airline, [&](const Plan& plan) {
      if (!network::check_flyability(airline, plan).flyable()) return;
      plans.push_back(as_parent(problem, strings.assignment_in(plan), meter));
    });
    SearchRng rng(seed);
    for (int pair = 0; pair < 6 && !plans.empty(); ++pair) {
      const ScoredPlan& one = plans[rng.below(count_of(plans))];
      const ScoredPlan& other = plans[rng.below(count_of(plans))];
      const ScoredPlan child = crossover(problem, one, other, rng, meter);
      const Plan plan = strings.plan_of(child.assignment);
      ASSERT_TRUE(is_mixture(child.assignment, one.assignment, other.assignment));
      ASSERT_TRUE(network::check_flyability(airline, plan).flyable());
      EXPECT_NEAR(child.estimate, strings.in_fares(evaluation::evaluate(airline, model, plan).objective()), 1e-4);
      const double parents = std::max(one.estimate, other.estimate);
      EXPECT_GE(child.estimate, parents);

      double best = parents;
      for (const ScoredPlan& mixture : plans) {
        if (is_mixture(mixture.assignment, one.assignment, other.assignment)) best = std::max(best, mixture.estimate);
      }
      improvable += best > parents + 1e-4;
      missed += best > child.estimate + 1e-4;
    }
  }
  EXPECT_GE(improvable, 20);
  EXPECT_LE(missed, improvable / 4);  // The LP's revenue is a model, so it may overlook the best.
}

}  // namespace
}  // namespace skyloom::core::search::testing
