#include <gtest/gtest.h>

#include "solve/problem.hpp"
#include "solve/solve.hpp"
#include "support/brute_force.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve {
namespace {

TEST(ReviewRules, TinyAirlinesReachTheBruteForceOptimumInEveryModel) {
  int feasible = 0;
  int binding = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_review_rules(tiny_airline(seed), seed));
    const Model model = std::array{Model::direct, Model::isd, Model::asd, Model::ifam, Model::fam}.at(seed % 5);
    const Problem problem(airline, model);
    const std::optional<double> optimum = brute_force(problem.airline(), problem.passengers);
    const Result result = solve_once(airline, model);
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    if (!optimum) continue;
    ++feasible;
    EXPECT_NEAR(objective_of(result), *optimum, rounding_of(*optimum));
    EXPECT_GE(result.bound, *optimum - rounding_of(*optimum));
    CaseData free = problem.airline().data();
    free.rules.clear();
    binding += brute_force(Case(free), problem.passengers) > *optimum + 1;
  }
  EXPECT_GE(feasible, 25);
  EXPECT_GE(binding, 10);
}

}  // namespace
}  // namespace skyloom::core::solve
