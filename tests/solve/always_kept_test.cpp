#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <random>

#include "evaluation/expected.hpp"
#include "network/changes/change_groups.hpp"
#include "solve/best_on_draws.hpp"
#include "support/brute_force.hpp"
#include "support/repeated_day.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve {
namespace {

/// A small airline with a seeded choice of features, a today's schedule and a start, and a run at a tiny limit.
struct MixedRun {
  explicit MixedRun(std::uint64_t seed) : dice(seed) {
    const bool weekly = below(3) == 0;
    data =
        with_tiny_rules(tiny_airline(seed, {.round_trips = weekly ? 4 : 8 + 4 * below(4), .mandatory_flights = false}),
                        seed, {.most_rules = 1, .today = false});
    if (weekly) data = as_a_week(data);
    if (weekly && below(2) == 0) data.rules.add({.name = "one fleet", .count = RuleCount::exceptions, .max = 0});
    for (Fleet& fleet : data.fleets) fleet.aircraft += below(3);
    if (below(3) == 0) add_cabin();
    if (below(2) == 0) add_checks();
    const std::optional<Plan> today = some_plan();
    for (const FlightId id : data.flights.ids()) data.flights[id].today = today ? (*today)[id] : FleetId{};
    if (below(2) == 0) data.settings.spread = 0.6;
    settings.limits = {.work = std::array{0.001, 0.02, 0.12}.at(below(3)), .seed = seed};
    if (below(3) > 0) settings.start = some_plan();
    if (Case(data).today() && below(2) == 0) settings.steps = {2, 6};
  }

  int below(int count) { return static_cast<int>(dice() % count); }

  void add_cabin() {
    data.cabins = {"Y", "J"};
    for (Fleet& fleet : data.fleets) fleet.cabins = {{kMainCabin, fleet.seats - 20}, {CabinId{1}, 20}};
    Market& market = data.markets.front();
    market.cabin = CabinId{1};
    const std::string name = std::string(undated_name(market)) + ":J";
    market = dated(market, name, market.day);
  }

  void add_checks() {
    Maintenance row{.airports = {AirportId{0}}, .every_days = 2 + below(3)};
    row.any_time = below(2) == 0;
    if (row.any_time) row.duration = 180;
    if (below(3) == 0) row.capacity = 2;
    data.maintenance = {row};
  }

  /// A plan for other demand.
  std::optional<Plan> some_plan() {
    CaseData other = data;
    for (Itinerary& itinerary : other.itineraries) itinerary.demand *= 0.6 + 0.2 * below(5);
    const Case airline(other);
    const Optimum found = optimise({airline, Model::direct}, {}, {.work = 0.01});
    return found.plan ? std::optional(found.plan->plan) : std::nullopt;
  }

  std::mt19937_64 dice;
  CaseData data;
  SolveSettings settings;
};

TEST(AlwaysKept, NoPlanIsBelowItsStartTodaysOrItsStepsWithAnyFeaturesTogether) {
  int compared = 0;
  int drawn = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const MixedRun run(seed);
    const Case airline(run.data);
    const Result result = solve(airline, run.settings);
    const auto judged = demand::PassengerModel::judged(airline);
    const auto worth = [&](const Evaluation& plan) {
      if (!result.expected) return plan.objective();
      const int pairs = result.expected->draws / 2;
      return evaluation::estimate_expected(airline, plan, {}, pairs, run.settings.limits).plan.mean.objective();
    };
    std::vector<std::optional<Plan>> rivals{airline.today(), run.settings.start};
    for (const Step& step : result.steps) {
      if (!step.plan) continue;
      rivals.emplace_back(step.plan->plan);
      if (result.today->flyability.flyable()) {
        EXPECT_GE(worth(*step.plan), worth(*result.today) - 0.01);
      }
    }
    const double own = result.plan ? worth(*result.plan) : 0;
    for (const std::optional<Plan>& rival : rivals) {
      if (!rival || !network::check_flyability(airline, *rival).flyable()) continue;
      ASSERT_TRUE(result.plan);
      EXPECT_GE(own, worth(evaluation::evaluate(airline, judged, *rival)) - rounding_of(own));
      ++compared;
    }
    if (!result.plan) continue;
    EXPECT_TRUE(network::check_flyability(airline, result.plan->plan).flyable());
    if (result.expected) {
      EXPECT_NEAR(result.expected->plan.mean.objective(), own, rounding_of(own));
    }
    drawn += result.expected.has_value();
    for (const ChangeGroup& group : result.change_groups) {
      EXPECT_TRUE(
          network::check_flyability(airline, network::today_with(airline, result.plan->plan, group.flights)).flyable());
    }
  }
  EXPECT_GE(compared, 30);
  EXPECT_GE(drawn, 6);
}

/// Each way, 100 travellers at 100 just fill the small aircraft, and the large one costs 200 more. So the small one is
/// better by 400 at mean demand. At a spread of 0.5 it spills about 19 of them each way, and loses over 3,000.
struct FullShuttle : AirlineBuilder {
  FullShuttle() {
    itinerary({flight("H", "A", at(8), 60)}, 100, 100);
    itinerary({flight("A", "H", at(12), 60)}, 100, 100);
    data.settings.spread = 0.5;
  }

  Plan small = Plan(2, fleet("small", 1, 100, 30, 1000));
  Plan large = Plan(2, fleet("large", 1, 300, 30, 1200));
};

TEST(AlwaysKept, ARunTooShortForRandomDemandKeepsWhatExpectsMore) {
  FullShuttle shuttle;
  const Result started = solve(shuttle.build(), {.limits = {.work = 0.05}, .start = shuttle.large});
  EXPECT_EQ(started.plan->plan, shuttle.large);
  EXPECT_THAT(started.notes, ::testing::Contains(::testing::HasSubstr("The start is kept")));

  for (Flight& flight : shuttle.data.flights) flight.today = shuttle.large.front();
  const Result stepped = solve(shuttle.build(), {.limits = {.work = 0.08}, .steps = {2, 4}});
  EXPECT_EQ(stepped.expected->gain(), 0);
  for (const Step& step : stepped.steps)
    EXPECT_EQ(step.expected_contribution, stepped.expected->today->mean.contribution());
}

TEST(AlwaysKept, APlanForSamplesGivesWayToABetterPlanForMeanDemand) {
  const FullShuttle shuttle;
  const Case airline = shuttle.build();
  const auto judged = demand::PassengerModel::judged(airline);
  Optimum found{.plan = evaluation::evaluate(airline, judged, shuttle.small),
                .planned = SampledObjective{},
                .for_mean_demand = evaluation::evaluate(airline, judged, shuttle.large)};
  keep_best_on_draws(airline, found, {}, {}, 8, {});
  EXPECT_EQ(found.plan->plan, shuttle.large);
  EXPECT_FALSE(found.expected->planned);
}

TEST(AlwaysKept, AnInterruptedRunKeepsAStartThatNeedsRouting) {
  FullShuttle shuttle;
  shuttle.data.maintenance = {{.airports = {shuttle.airport("H")}, .every_days = 2}};
  const std::atomic<bool> interrupted = true;
  const Result result =
      solve(shuttle.build(),
            {.limits = {.deadline = Deadline(60, &interrupted)}, .start = shuttle.large, .ignores_spread = true});
  EXPECT_GE(result.plan->contribution(), 2 * (100 * 100 - 1200));
  EXPECT_EQ(result.plan->flyability.routed, true);
}

}  // namespace
}  // namespace skyloom::core::solve
