#include "search/construction/dive.hpp"

#include <gtest/gtest.h>

#include "search/construction/rounding.hpp"
#include "search/fixtures.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

/// Runs a dive to its end, and rounds it by the LP.
std::optional<Plan> dive_to_a_plan(const Instance& instance, Dive& dive, int threads = 1) {
  constexpr int kSteps = 400;
  Team team(threads);
  Meter meter({.work = 10});
  for (int step = 0; step < kSteps; ++step) dive.iterate(step / double{kSteps}, team);
  dive.aircraft().make_integral(meter);
  const std::optional<Assignment> rounded = round_by_lp(instance.problem, dive.aircraft(), 1, meter);
  return rounded ? std::optional(instance.strings.plan_of(*rounded)) : std::nullopt;
}

TEST(Dive, EndsWholeAtTheBestOfTwoRoundTrips) {
  for (const Minutes period : {kDay, kWeek}) {
    const Instance instance(two_round_trips(period - 30, period));
    Dive dive(instance.problem, 1, 0);
    EXPECT_EQ(dive_to_a_plan(instance, dive), plan_from("1100"));
    EXPECT_TRUE(std::ranges::none_of(dive.aircraft().flows(), DivingLp::is_split));
  }
}

TEST(Dive, PricesAFullFlightAtItsFareAndAnEmptySeatAtNothing) {
  CaseData data = two_round_trips();
  data.itineraries[ItineraryId{0}].demand = 150;
  const Instance instance(data);
  Dive dive(instance.problem, 1, 0);
  ASSERT_EQ(dive_to_a_plan(instance, dive), plan_from("1100"));
  // Prices are in average fares, and every fare is the same.
  EXPECT_NEAR(dive.seat_prices()[PoolId{0}], 1, 0.05);
  EXPECT_NEAR(dive.seat_prices()[PoolId{2}], 0, 0.05);
}

TEST(Dive, StaysAtAPlanThatItIsDrawnToWhereAnotherIsLittleBetter) {
  CaseData data = two_round_trips();
  // With 55 travellers on A, the exchange gains 2 (55 - 50) 100 = 1,000.
  data.itineraries[ItineraryId{0}].demand = data.itineraries[ItineraryId{1}].demand = 55;
  const Instance instance(data);
  Dive free(instance.problem, 1, 0);
  EXPECT_EQ(dive_to_a_plan(instance, free), plan_from("1100"));
  Dive drawn(instance.problem, 1, 0);
  drawn.add_proximity_bonus(instance.strings.assignment_in(plan_from("0011")));
  EXPECT_EQ(dive_to_a_plan(instance, drawn), plan_from("0011"));
}

TEST(Dive, BeatsTodaysScheduleOfAGeneratedAirlineOnAnyNumberOfThreads) {
  const Instance instance(synthetic::generate(150, 2));
  for (const int threads : {1, 3}) {
    Dive dive(instance.problem, threads, 0);
    const std::optional<Plan> plan = dive_to_a_plan(instance, dive, threads);
    ASSERT_TRUE(plan);
    EXPECT_TRUE(instance.flyable(*plan));
    EXPECT_GT(instance.objective(*plan), instance.objective(*instance.airline.today()));
  }
}

TEST(Dive, IsRoundedByTheMipExactlyWhereAPlanExists) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_day_or_week(seed));
    Dive dive(instance.problem, 1, seed);
    Meter meter({.work = 10});
    const Rounding rounding = round_by_mip(instance.problem, dive.aircraft(), 1, true, meter);
    const bool exists = !flyable_plans(instance.airline).empty();
    infeasible += !exists;
    EXPECT_EQ(rounding.proven_infeasible, !exists);
    EXPECT_EQ(rounding.assignment && instance.flyable(instance.strings.plan_of(*rounding.assignment)), exists);
  }
  EXPECT_GT(infeasible, 0);
}

}  // namespace
}  // namespace skyloom::core::search::testing
