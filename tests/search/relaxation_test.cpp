#include "search/lagrangian/relaxation.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "support/brute_force.hpp"
#include "support/tiny_airline.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::search::testing {
namespace {

double settled_bound(const Case& airline, const demand::PassengerModel& model) {
  constexpr int kSteps = 400;
  const SearchProblem problem(airline, model);
  Team team(1);
  Meter meter(Limits{});
  Relaxation relaxation(problem, 1);
  for (int step = 0; step < kSteps; ++step) {
    relaxation.iterate({.size = 0.08 * std::pow(0.01, 1.0 * step / kSteps), .averaging = 8 / (step + 10.0)}, team);
  }
  return relaxation.prove_bound(100, team, meter).value() * problem.scale.fare;
}

// A loose bound would hide a wrong term, so this also asks that many are close.
TEST(Relaxation, BoundsTheOptimumUnderRulesAndOftenClosely) {
  int feasible = 0;
  int close = 0;
  for (std::uint64_t seed = 100; seed < 160; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_tiny_rules(tiny_airline(seed), seed));
    const demand::PassengerModel model =
        seed % 4 == 0 ? demand::PassengerModel::isd(airline) : demand::PassengerModel::judged(airline);
    const std::optional<double> optimum = brute_force(airline, model);
    if (!optimum) continue;
    const double bound = settled_bound(airline, model);
    EXPECT_GE(bound, *optimum - 1e-6);
    ++feasible;
    close += bound <= *optimum + 0.02 * std::abs(*optimum);
  }
  EXPECT_GT(close, feasible / 4);
}

}  // namespace
}  // namespace skyloom::core::search::testing
