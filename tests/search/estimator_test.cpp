#include "search/estimator/estimator.hpp"

#include <gtest/gtest.h>

#include "evaluation/evaluate.hpp"
#include "search/estimator/flight_values.hpp"
#include "search/support/rng.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::search::testing {
namespace {

constexpr double kNoFloor = -1e300;

void seat_at_random(Estimator& estimator, const FlightStrings& strings, Plan& plan, SearchRng& rng) {
  for (const FlightId flight : plan.ids()) {
    plan[flight] = FleetId{rng.below(strings.fleets() + 1) - 1};
    const PoolId pool = strings.airline().pools_of(flight).front();
    if (plan[flight]) {
      estimator.fly(pool, static_cast<float>(strings.seats(pool, plan[flight])), 0);
    } else {
      estimator.cancel(pool);
    }
  }
}

TEST(Estimator, StaysAboveTheExactMixAndComesCloseToIt) {
  for (std::uint64_t seed = 0; seed < 45; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_airline(seed, {.round_trips = 4}));
    const demand::PassengerModel model = seed % 3 == 0   ? demand::PassengerModel::judged(airline)
                                         : seed % 3 == 1 ? demand::PassengerModel::isd(airline)
                                                         : demand::PassengerModel::asd(airline);
    const SearchProblem problem(airline, model);
    SearchRng rng(seed);
    Estimator estimator(problem, 0.03F);
    Plan plan = airline.empty_plan();
    for (int change = 0; change < 3; ++change) {
      seat_at_random(estimator, problem.strings, plan, rng);
      estimator.settle(kNoFloor, 1e-4);
      const double exact = problem.strings.in_fares(evaluation::evaluate(airline, model, plan).mix.revenue);
      EXPECT_GE(estimator.dual().value(), exact * (1 - 1e-5));
      for (int sweep = 0; sweep < 400; ++sweep) estimator.polish(PoolId{sweep % problem.pools()}, 1e-6);
      EXPECT_NEAR(estimator.dual().revenue_estimate(), exact, 0.01 * exact + 1e-3);
    }
  }
}

TEST(Estimator, UndoesAChangeWholly) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Case airline(tiny_airline(seed, {.round_trips = 4}));
    const demand::PassengerModel model = demand::PassengerModel::judged(airline);
    const SearchProblem problem(airline, model);
    SearchRng rng(seed);
    Estimator estimator(problem, 0.03F);
    Plan plan = airline.empty_plan();
    seat_at_random(estimator, problem.strings, plan, rng);
    estimator.settle(kNoFloor, 1e-4);
    const MixDual before = estimator.dual();

    const MixDual::Mark mark = estimator.dual().mark();
    seat_at_random(estimator, problem.strings, plan, rng);
    estimator.settle(kNoFloor, 1e-4);
    estimator.dual().undo_to(mark);
    // Working every market out again shows any margin or demand that was left behind.
    estimator.dual().set_band(0.03F);
    estimator.dual().refresh();
    EXPECT_EQ(estimator.dual().prices(), before.prices());
    EXPECT_NEAR(estimator.dual().value(), before.value(), 1e-6);
    for (const PoolId pool : problem.pool_ids()) {
      EXPECT_NEAR(estimator.dual().excess(pool), before.excess(pool), 1e-3);
    }
  }
}

TEST(FlightValues, CountTheDemandThatAFlightTakesFromItsNeighbour) {
  AirlineBuilder builder;
  builder.fleet("small", 1, 40, 30, 1000);
  builder.fleet("large", 1, 200, 30, 3000);
  builder.itinerary({builder.flight("A", "B", at(8), 60)}, 100, 50);
  builder.itinerary({builder.flight("A", "B", at(9), 60)}, 100, 50);
  builder.market("A-B", 0.5);
  const Case airline = builder.build();
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const SearchProblem problem(airline, model);
  Estimator estimator(problem, 0.01F);
  estimator.fly(PoolId{0}, 200, 0);
  estimator.settle(kNoFloor, 1e-6);
  FlightValues values(problem);
  values.refresh(StringId{1}, estimator.dual());

  // Alone, the first flight has 50 * 200 / 150 travellers, and with the second each has 50. A small aircraft spills
  // 10, of whom 50 / 150 are recaptured.
  const double alone = 100 * 50 * 200.0 / 150;
  EXPECT_NEAR(values.value(StringId{1}, FleetId{1}) * problem.scale.fare, 100 * 100 - alone - 3000, 1);
  EXPECT_NEAR(values.value(StringId{1}, FleetId{0}) * problem.scale.fare, 100 * (90 + 10 / 3.0) - alone - 1000, 1);
}

}  // namespace
}  // namespace skyloom::core::search::testing
