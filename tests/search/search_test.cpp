#include "search/search.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "network/flyability.hpp"
#include "search/fixtures.hpp"
#include "search/support/range.hpp"
#include "support/brute_force.hpp"
#include "support/tiny_airline.hpp"
#include "support/tiny_rules.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

/// Returns whether the search reached the optimum. All that must always hold is asserted.
bool search_is_sound(const Case& airline, const demand::PassengerModel& model, std::uint64_t seed, double work = 0.02) {
  const std::optional<double> optimum = brute_force(airline, model);
  const SearchOutcome found = search(airline, model, {.work = work, .seed = seed});
  EXPECT_EQ(found.plan.has_value(), optimum.has_value());
  EXPECT_EQ(found.proven_infeasible, !optimum);
  if (!optimum || !found.plan) return !optimum;
  EXPECT_TRUE(network::check_flyability(airline, *found.plan).flyable());
  EXPECT_GE(found.bound, *optimum - 1e-6);  // An absent bound is less than any number.
  return evaluation::evaluate(airline, model, *found.plan).objective() >= *optimum - 1e-6;
}

constexpr std::array kModels{&demand::PassengerModel::judged, &demand::PassengerModel::isd,
                             &demand::PassengerModel::asd};

TEST(Search, ReachesTheOptimumOfTinyAirlinesAndNeverBoundsBelowIt) {
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_airline(seed));
    missed += !search_is_sound(airline, kModels.at(seed % 3)(airline), seed);
  }
  EXPECT_LE(missed, 1);  // It is a heuristic: `solve` proves such cases by a MIP.
}

TEST(Search, ObeysRulesThroughFlightsAndChoices) {
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_tiny_rules(tiny_airline(seed), seed));
    missed += !search_is_sound(airline, demand::PassengerModel::judged(airline), seed);
  }
  EXPECT_LE(missed, 2);
}

TEST(Search, ObeysRulesWhenItHasTheTimeToBreed) {
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_tiny_rules(tiny_airline(seed), seed));
    const double work = 0.025 * count_of(airline.flights());
    missed += !search_is_sound(airline, demand::PassengerModel::judged(airline), seed, work);
  }
  EXPECT_LE(missed, 1);
}

TEST(Search, ReachesTheOptimumOfTinyWeeks) {
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(seed % 2 == 0 ? tiny_week(seed) : with_tiny_rules(tiny_week(seed), seed));
    missed += !search_is_sound(airline, demand::PassengerModel::judged(airline), seed);
  }
  EXPECT_LE(missed, 2);
}

/// Two round trips, and fleets of one aircraft whose seats get cheaper down the list, so that the last ones matter.
CaseData with_many_fleets(std::uint64_t seed, int fleets) {
  AirlineBuilder builder{tiny_airline(seed, {.round_trips = 2, .mandatory_flights = false})};
  SearchRng rng(seed);
  for (int fleet = 2; fleet < fleets; ++fleet) {
    const double seats = 40 + 10 * rng.below(12);
    builder.fleet("K" + std::to_string(fleet), 1, seats, 30 * rng.below(4), 500 + seats * (40 - 25.0 * fleet / fleets));
  }
  return builder.data;
}

TEST(Search, ReachesTheOptimumWithMoreFleetsThanOneVectorHolds) {
  for (const int fleets : {9, 12, 17}) {
    int beyond_the_first_vector = 0;
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      SCOPED_TRACE(::testing::Message() << fleets << " fleets, seed " << seed);
      const Instance instance(with_many_fleets(seed, fleets));
      const double optimum = brute_force(instance.airline, instance.model).value();
      const SearchOutcome found = search(instance.airline, instance.model, {.work = 0.03, .seed = seed});
      ASSERT_TRUE(found.plan && found.bound);
      EXPECT_TRUE(instance.flyable(*found.plan));
      EXPECT_NEAR(instance.objective(*found.plan), optimum, 1e-6);
      EXPECT_GE(*found.bound, optimum - 1e-6);
      beyond_the_first_vector += std::ranges::max(*found.plan) >= FleetId{kLanes};
    }
    EXPECT_GT(beyond_the_first_vector, 0) << fleets;
  }
}

TEST(Search, BoundsALoneRoundTripClosely) {
  AirlineBuilder builder;
  builder.fleet("jet", 1, 100, 30, 3000);
  builder.itinerary({builder.flight("A", "B", at(8), 60)}, 200, 120);
  builder.itinerary({builder.flight("B", "A", at(12), 60)}, 100, 50);
  const Case airline = builder.build();
  const SearchOutcome found = search(airline, demand::PassengerModel::judged(airline), {.work = 0.2});
  // 100 seats at 200 and 50 travellers at 100, less two hours at 3,000.
  ASSERT_TRUE(found.bound);
  EXPECT_GE(*found.bound, 19000);
  EXPECT_LE(*found.bound, 19000 * 1.005);
}

TEST(Search, GivesTheSamePlanForTheSameWorkSeedAndThreads) {
  const Case airline(synthetic::generate(120, 3));
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const Limits limits{.work = 0.15, .threads = 2, .seed = 7};
  const SearchOutcome first = search(airline, model, limits);
  const SearchOutcome second = search(airline, model, limits);
  ASSERT_TRUE(first.plan && first.bound);
  EXPECT_EQ(first.plan, second.plan);
  EXPECT_EQ(first.bound, second.bound);
  EXPECT_EQ(first.stop, Stop::work_limit);
  const double objective = evaluation::evaluate(airline, model, *first.plan).objective();
  EXPECT_GT(objective, evaluation::evaluate(airline, model, *airline.today()).objective());
  EXPECT_GE(*first.bound, objective);
}

TEST(Search, HintsAtOnePriceForEachSeatPool) {
  // The evaluator ignores a hint of any other length.
  const Case airline(tiny_airline(1, {.mandatory_flights = false}));
  const SearchOutcome found = search(airline, demand::PassengerModel::judged(airline), {.work = 0.005});
  EXPECT_EQ(found.seat_prices.size(), airline.pools().size());
}

TEST(Search, DoesNotDependOnTheCurrency) {
  CaseData data = synthetic::generate(80, 5);
  const Case dollars(data);
  // A power of two scales every sum exactly, so the plan must be the very same.
  constexpr double kYen = 128;
  data.settings.cost_per_passenger *= kYen;
  for (Itinerary& itinerary : data.itineraries) itinerary.fare *= kYen;
  for (Fleet& fleet : data.fleets) {
    *fleet.cost_per_hour *= kYen;
    fleet.cost_per_departure *= kYen;
    fleet.cost_per_aircraft *= kYen;
  }
  const Case yen(data);
  const SearchOutcome first = search(dollars, demand::PassengerModel::judged(dollars), {.work = 0.08});
  const SearchOutcome second = search(yen, demand::PassengerModel::judged(yen), {.work = 0.08});
  ASSERT_TRUE(first.bound && second.bound);
  EXPECT_EQ(first.plan, second.plan);
  EXPECT_DOUBLE_EQ(*first.bound * kYen, *second.bound);
}

TEST(Search, RepairsAStartThatNeedsAnAircraftTooMany) {
  CaseData data = synthetic::generate(80, 2);
  const Plan start = *Case(data).today();
  const IdVector<FleetId, int> needed = network::check_flyability(Case(data), start).aircraft;
  const FleetId largest{static_cast<int>(std::ranges::max_element(needed) - needed.begin())};
  data.fleets[largest].aircraft = needed[largest] - 1;
  for (Flight& flight : data.flights) flight.status = FlightStatus::optional;
  const Case airline(data);
  ASSERT_FALSE(network::check_flyability(airline, start).flyable());

  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const SearchOutcome found = search(airline, model, {.work = 0.1}, start);
  ASSERT_TRUE(found.plan);
  EXPECT_TRUE(network::check_flyability(airline, *found.plan).flyable());
  // Repairing must cost next to nothing beside a longer search that is free of the start.
  const SearchOutcome afresh = search(airline, model, {.work = 0.3});
  ASSERT_TRUE(afresh.plan && afresh.bound);
  const double repaired = evaluation::evaluate(airline, model, *found.plan).objective();
  EXPECT_GE(repaired, 0.998 * evaluation::evaluate(airline, model, *afresh.plan).objective());
  EXPECT_GE(repaired, 0.97 * *afresh.bound);
}

TEST(Search, WinsBackAGoodStartThatHasLostAFlight) {
  const Case airline(synthetic::generate(300, 4));
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const Plan whole = *search(airline, model, {.work = 0.5}).plan;
  const double within_reach = evaluation::evaluate(airline, model, whole).objective();
  for (const int first : {0, 100, 200}) {
    Plan start = whole;
    *std::find_if(start.begin() + first, start.end(), [](FleetId fleet) { return fleet != FleetId{}; }) = FleetId{};
    ASSERT_FALSE(network::check_flyability(airline, start).flyable());
    const SearchOutcome found = search(airline, model, {.work = 0.05}, start);
    ASSERT_TRUE(found.plan);
    EXPECT_GE(evaluation::evaluate(airline, model, *found.plan).objective(), 0.9995 * within_reach) << first;
  }
}

TEST(Search, MeetsAGateLimitThatTodaysScheduleBreaks) {
  CaseData data = synthetic::generate(120, 3);
  Rule gates{.name = "gates", .count = RuleCount::on_ground, .window = window_of(at(3), at(3, 1)), .max = 1000};
  std::vector<int> departures(data.airports.size());
  for (const Flight& flight : data.flights) ++departures[flight.origin.index()];
  gates.airports = {AirportId{static_cast<int>(std::ranges::max_element(departures) - departures.begin())}};
  data.rules.push_back(gates);
  for (Flight& flight : data.flights) flight.status = FlightStatus::optional;
  const Plan today = *Case(data).today();
  const double standing = network::check_flyability(Case(data), today).rules[RuleId{0}].count;
  ASSERT_GE(standing, 2);
  data.rules[RuleId{0}].max = standing - 1;
  const Case airline(data);

  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const SearchOutcome found = search(airline, model, {.work = 0.2});
  ASSERT_TRUE(found.plan);
  EXPECT_TRUE(network::check_flyability(airline, *found.plan).flyable());
  // One aircraft fewer overnight costs less than the search gains on today's schedule.
  EXPECT_GT(evaluation::evaluate(airline, model, *found.plan).objective(),
            evaluation::evaluate(airline, model, today).objective());
}

TEST(Search, StopsOnAGapOnlyWhenItIsProven) {
  const Case airline(synthetic::generate(80, 1));
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const SearchOutcome found = search(airline, model, {.work = 1, .gap = 0.5});
  ASSERT_EQ(found.stop, Stop::gap);
  ASSERT_TRUE(found.plan && found.bound);
  EXPECT_LE(*found.bound, 1.5 * evaluation::evaluate(airline, model, *found.plan).objective());
}

TEST(Search, KeepsTodaysScheduleWhenInterruptedAtOnce) {
  const Case airline(synthetic::generate(80, 1));
  const std::atomic<bool> interrupt = true;
  const SearchOutcome found =
      search(airline, demand::PassengerModel::judged(airline), {.deadline = Deadline(60, &interrupt)});
  EXPECT_EQ(found.plan, airline.today());
  EXPECT_EQ(found.stop, Stop::interrupted);
  EXPECT_FALSE(found.bound);
}

}  // namespace
}  // namespace skyloom::core::search::testing
