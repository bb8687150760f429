#include <gtest/gtest.h>

#include <random>

#include "search/search.hpp"
#include "support/brute_force.hpp"
#include "support/repeated_day.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve {
namespace {

using search::Anchor;

/// Any fleet or none for each flight, so it is seldom flyable.
Plan plan_by_dice(const Case& airline, std::uint64_t seed) {
  std::mt19937_64 dice(seed);
  Plan plan = airline.empty_plan();
  for (FleetId& fleet : plan) {
    if (const std::size_t drawn = dice() % 3; drawn < 2) fleet = FleetId{drawn};
  }
  return plan;
}

double less_changes(const Case& airline, const Plan& plan, const Plan& start, double price) {
  double worth = evaluation::evaluate(airline, demand::PassengerModel::judged(airline), plan).objective();
  for (const FlightId id : plan.ids()) worth -= plan[id] != start[id] ? price : 0;
  return worth;
}

TEST(MinGain, TheMipAndTheSearchAgreeWithBruteForce) {
  int held_back = 0;
  int bounds = 0;
  for (std::uint64_t seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_tiny_rules(tiny_airline(seed), seed, {.most_rules = 1}));
    const auto model = demand::PassengerModel::judged(airline);
    const Plan start = plan_by_dice(airline, seed);
    const double price = std::array{700.0, 5000.0, 1e7}.at(seed % 3);
    const auto worth = [&](const Plan& plan) { return less_changes(airline, plan, start, price); };
    const std::optional<double> optimum = best_flyable(airline, worth);
    if (!optimum) continue;
    const Anchor anchor = Anchor::at_price(airline, start, price);

    const Result result =
        solve(airline, {.algorithm = seed % 2 == 0 ? Algorithm::best : Algorithm::paper, .anchor = anchor});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_NEAR(worth(result.plan->plan), *optimum, 0.01);
    EXPECT_NEAR(objective_of(result), less_changes(airline, result.plan->plan, start, 0), 0.01);
    EXPECT_FALSE(result.bound);
    held_back += result.plan->objective() < *brute_force(airline, model) - 1;

    const search::SearchOutcome found = search::search(airline, model, {.work = 0.03}, start, {}, anchor);
    ASSERT_TRUE(found.plan);
    if (price == 1e7) {
      EXPECT_EQ(anchor.changes(airline, *found.plan), anchor.changes(airline, result.plan->plan));
    }
    if (!found.bound) continue;
    ++bounds;
    EXPECT_GE(*found.bound, less_changes(airline, result.plan->plan, start, anchor.price()) - 0.01);
  }
  EXPECT_GE(held_back, 5);
  EXPECT_GE(bounds, 10);
}

/// Round trips of two flights that each save 100 with the fleet 1, and are flown by the fleet 0 today.
CaseData trips_on_a_dear_fleet(int trips) {
  AirlineBuilder builder;
  const FleetId dear = builder.fleet("dear", trips, 100, 30, 1100);
  builder.fleet("cheap", trips, 100, 30, 1000);
  for (int trip = 0; trip < trips; ++trip) {
    const std::string spoke = "S" + std::to_string(trip);
    for (const FlightId flight : {builder.flight("H", spoke, at(8), 60), builder.flight(spoke, "H", at(12), 60)}) {
      builder.data.flights[flight].today = dear;
      builder.itinerary({flight}, 100, 50);
    }
  }
  return builder.data;
}

// A flight saves 7 x 100 in a week.
TEST(MinGain, AFlightsDaysCountOnce) {
  const Case airline(as_a_week(trips_on_a_dear_fleet(1)));
  const auto model = demand::PassengerModel::judged(airline);
  for (const auto& [price, fleet] : {std::pair{650.0, FleetId{1}}, {750.0, FleetId{0}}}) {
    const Anchor anchor = Anchor::at_price(airline, *airline.today(), price);
    const Plan expected(airline.flights().size(), fleet);
    EXPECT_EQ(solve(airline, {.anchor = anchor}).plan->plan, expected);
    EXPECT_EQ(search::search(airline, model, {.work = 0.05}, airline.today(), {}, anchor).plan, expected);
  }
}

TEST(MinGain, RepairsALockedFlightWithItsReturnAlone) {
  CaseData data = trips_on_a_dear_fleet(20);
  data.flights[FlightId{0}].lock = FleetId{1};
  const Case airline(data);
  Plan expected = *airline.today();
  expected[FlightId{0}] = expected[FlightId{1}] = FleetId{1};
  const Result result =
      solve(airline, {.limits = {.work = 0.05}, .anchor = Anchor::at_price(airline, *airline.today(), 1e300)});
  EXPECT_EQ(result.plan->plan, expected);
  EXPECT_NEAR(result.plan->contribution(), 40 * (100 * 50 - 1100) + 200, 1e-6);
  EXPECT_EQ(result.plan->penalties, 0);
  for (const Progress& progress : result.progress) {
    EXPECT_FALSE(progress.bound);
    EXPECT_EQ(progress.objective.value_or(result.plan->contribution()), result.plan->contribution());
  }
}

// A change must gain 0.002 of a flight's revenue of 5,000, which is 10. The first trip's flights gain 100, the rest 1.
TEST(StudysPull, HoldsWithMaintenance) {
  CaseData data = trips_on_a_dear_fleet(20);
  data.maintenance = {{.airports = {AirportId{0}}, .every_days = 2}};
  for (const FlightId id : data.flights.ids()) {
    if (id.index() >= 2) data.costs.push_back({id, FleetId{1}, 1099});
  }
  const Case airline(data);
  Plan expected = *airline.today();
  expected[FlightId{0}] = expected[FlightId{1}] = FleetId{1};
  const Result result =
      solve(airline, {.limits = {.work = 0.05}, .anchor = Anchor::against_noise(airline, *airline.today())});
  EXPECT_EQ(result.plan->plan, expected);
  EXPECT_GE(result.bound.value(), 40 * (100 * 50 - 1100) + 200 + 38 - 1e-6);
}

TEST(Steps, KeepTheirChangesOnThreadsWithMaintenanceAndASpread) {
  CaseData data = trips_on_a_dear_fleet(3);
  data.maintenance = {{.airports = {AirportId{0}}, .every_days = 2}};
  data.settings.spread = 0.1;
  const Result result = solve(Case(data), {.limits = {.work = 2, .threads = 2}, .steps = {2, 4, 6}});
  ASSERT_EQ(result.steps.size(), 3U);
  for (std::size_t n = 0; n < 3; ++n) {
    // No seat is ever short, so on the same draws only the costs differ.
    const double saving = 200.0 * static_cast<double>(n + 1);
    EXPECT_NEAR(result.steps[n].plan->contribution(), result.today->contribution() + saving, 1e-6);
    EXPECT_NEAR(*result.steps[n].expected_contribution, result.expected->today->mean.contribution() + saving, 1e-6);
  }
  for (const FlightId id : result.plan->plan.ids()) {
    EXPECT_TRUE(result.steps[0].plan->plan[id] == FleetId{0} || result.steps[1].plan->plan[id] == FleetId{1});
  }
  EXPECT_EQ(result.plan->plan, result.steps[2].plan->plan);
}

// Every flight loses money, so the first step drops them all.
TEST(Steps, GoOnFromTheEmptySchedule) {
  CaseData data = trips_on_a_dear_fleet(1);
  for (Itinerary& itinerary : data.itineraries) itinerary.fare = 1;
  const Result result = solve(Case(data), {.steps = {2, 4}});
  for (const Step& step : result.steps) EXPECT_EQ(step.plan.value().flights_flown, 0);
  EXPECT_EQ(result.steps.size(), 2U);
}

TEST(Optimise, KeepsTheBestOfAllThatItIsGivenWithNoTime) {
  const Case airline(trips_on_a_dear_fleet(20));
  Plan broken = *airline.today();
  broken[FlightId{0}] = {};
  const Plan best(airline.flights().size(), FleetId{1});
  const Optimum found = optimise({airline, Model::direct}, {.plan = broken, .others = {best, airline.empty_plan()}},
                                 {.deadline = Deadline(0)});
  EXPECT_EQ(found.plan->plan, best);
  EXPECT_EQ(solve(airline, {.limits = {.deadline = Deadline(0)}, .start = broken, .others = {best}}).plan->plan, best);
}

// Too large to be branched on at once, so the root and then branching each run beside a search.
TEST(Optimise, ProvesTheOptimumOnThreadsUnderEitherLimit) {
  const Case airline(trips_on_a_dear_fleet(16));
  for (const Limits& limits : {Limits{.work = 2, .threads = 2}, Limits{.deadline = Deadline(600), .threads = 2}}) {
    Limits near = limits;
    near.gap = 1e-3;
    const Optimum found = optimise({airline, Model::direct}, {}, near);
    EXPECT_EQ(found.status, Status::optimal);
    EXPECT_NEAR(found.plan->contribution(), 32 * (100 * 50 - 1000), 1e-6);
  }
}

}  // namespace
}  // namespace skyloom::core::solve
