#include "solve/mip/corrected_demand.hpp"

#include <gtest/gtest.h>

#include "lp/solver.hpp"
#include "solve/mip/formulation.hpp"
#include "solve/mip/root.hpp"
#include "support/brute_force.hpp"

namespace skyloom::core::solve::testing {
namespace {

/// Checks the MIP's value of every flyable plan, not only of the best, against the exact mix.
void expect_exact_on_every_plan(const Problem& problem) {
  const Case& airline = problem.airline();
  Formulation mip = formulate(problem);
  tighten(airline, mip, {});  // No seat cut may cut a plan off.
  lp::Solver solver(mip.model);
  for_each_balanced_plan(airline, [&](const Plan& plan) {
    if (!network::check_flyability(airline, plan).flyable()) return;
    for (const lp::Term& f : mip.fleets.values_of(plan)) solver.set_column_bounds(f.index, f.value, f.value);
    ASSERT_EQ(solver.solve_mip(), lp::SolveStatus::optimal);
    const double exact = evaluation::evaluate(airline, problem.passengers, plan).objective();
    EXPECT_NEAR(solver.objective(), exact, rounding_of(exact));
  });
}

/// Three round trips in one pair of markets, with ample aircraft of one fleet.
AirlineBuilder three_shuttles() {
  AirlineBuilder builder;
  builder.fleet("jet", 3, 120, 30, 1000);
  for (const int hour : {8, 12, 16}) {
    builder.itinerary({builder.flight("A", "B", at(hour), 60)}, 100 + hour, 5.0 * hour);
    builder.itinerary({builder.flight("B", "A", at(hour + 2), 60)}, 100, 30);
  }
  return builder;
}

TEST(CorrectedDemand, IsExactOnEveryPlanOfSeededAirlines) {
  for (std::uint64_t seed = 30; seed < 36; ++seed) {
    const Case airline(tiny_airline(seed, {.round_trips = 2, .mandatory_flights = false}));
    for (const Model model : {Model::direct, Model::isd, Model::asd}) {
      SCOPED_TRACE(std::to_string(seed) + name_of(model));
      expect_exact_on_every_plan(Problem(airline, model));
    }
  }
}

TEST(CorrectedDemand, BelowZeroCountsAsZero) {
  AirlineBuilder builder = three_shuttles();
  const ItineraryId first{0}, second{2}, third{4};
  // The first's 40 travellers become -60 without the second, and 10 without both of the others.
  builder.data.corrections = {{{second}, first, -100}, {{second, third}, first, 70}};
  const Case airline = builder.build();
  expect_exact_on_every_plan(Problem(airline, Model::direct));
  expect_exact_on_every_plan(Problem(airline, Model::isd));
}

TEST(CorrectedDemand, QsiIsExactWithNoRivalAndWithNoDemand) {
  AirlineBuilder builder = three_shuttles();
  builder.market("A-B", 1.0);
  builder.market("B-A", 1.0);
  for (const int p : {0, 1, 3, 5}) builder.data.itineraries[ItineraryId{p}].demand = 0;
  const Case airline = builder.build();
  expect_exact_on_every_plan(Problem(airline, Model::direct));
}

TEST(Root, FixingByReducedProfitKeepsTheOptimum) {
  int fixed = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_airline(seed, {.mandatory_flights = false}));
    const Problem problem(airline, Model::asd);
    const double optimum = *brute_force(airline, problem.passengers);
    Formulation mip = formulate(problem);
    const Root root = tighten(airline, mip, {});
    EXPECT_GE(*root.bound, optimum - rounding_of(optimum));
    fix_by_reduced_profit(mip.model, root, optimum);
    for (const lp::Column& column : mip.model.columns) fixed += column.integer && column.lower == column.upper;
    EXPECT_NEAR(branch(mip.model, mip.fleets, {}, std::nullopt).bound.value(), optimum, rounding_of(optimum));
  }
  EXPECT_GT(fixed, 0);
}

}  // namespace
}  // namespace skyloom::core::solve::testing
