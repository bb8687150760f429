#include "search/neighbourhoods/large_neighbourhood.hpp"

#include <gtest/gtest.h>

#include <set>

#include "search/fixtures.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

struct Perturbation {
  double noise = 0;
  double change_penalty = 0;
  double repair_reward = 0;
};

/// The plans that many neighbourhoods propose from one start. The perturbation is in the case's currency.
std::set<std::string> reassignments_from(const Instance& instance, const Plan& start, const Perturbation& by = {}) {
  const StartingPoint point(instance, start);
  LargeNeighbourhood neighbourhood(point.schedule);
  SearchRng rng(1);
  std::set<std::string> proposed;
  Move move;
  for (int attempt = 0; attempt < 20; ++attempt) {
    neighbourhood.build(instance.in_fares(by.repair_reward), rng);
    neighbourhood.propose(point.gains(), instance.in_fares(by.noise), instance.in_fares(by.change_penalty), rng, move);
    if (!move.empty()) proposed.insert(text_of(instance.after(start, move)));
  }
  return proposed;
}

TEST(LargeNeighbourhood, FindsTheBestPlanAndThenProposesNothing) {
  const Instance instance(two_round_trips());
  EXPECT_TRUE(reassignments_from(instance, plan_from("0011")).contains("1100"));
  EXPECT_TRUE(reassignments_from(instance, plan_from("1100")).empty());
}

TEST(LargeNeighbourhood, ChargesThePenaltyForEachStringThatChanges) {
  const Instance instance(two_round_trips());
  // The exchange gains 8,000 by four changes.
  EXPECT_TRUE(reassignments_from(instance, plan_from("0011"), {.change_penalty = 1900}).contains("1100"));
  EXPECT_TRUE(reassignments_from(instance, plan_from("0011"), {.change_penalty = 2100}).empty());
}

TEST(LargeNeighbourhood, MovesAnAircraftToWhereItNeverWaits) {
  AirlineBuilder builder;
  builder.fleet("jet", 1, 100, 30, 1000);
  // The aircraft shuttles between A and B. It would earn more between B and C, at the same hours.
  builder.itinerary({builder.flight("A", "B", at(8), 60)}, 100, 40);
  builder.itinerary({builder.flight("B", "A", at(10), 60)}, 100, 40);
  builder.itinerary({builder.flight("C", "B", at(8), 120)}, 100, 90);
  builder.itinerary({builder.flight("B", "C", at(11), 120)}, 100, 90);
  EXPECT_EQ(reassignments_from(Instance(builder.data), plan_from("00--")), std::set<std::string>{"--00"});
}

TEST(LargeNeighbourhood, BreaksAHardRuleOnlyInARepairAndForMoreThanTheReward) {
  CaseData data = two_round_trips();
  for (Flight& flight : data.flights) flight.status = FlightStatus::mandatory;
  data.rules.push_back({.name = "short runway", .count = RuleCount::departures, .max = 0});
  data.rules[RuleId{0}].origins = {data.flights[FlightId{1}].origin};
  data.rules[RuleId{0}].fleets = {FleetId{1}};
  const Instance instance(data);
  // The exchange gains 8,000, and breaks the rule by one flight.
  EXPECT_TRUE(reassignments_from(instance, plan_from("0011")).empty());
  EXPECT_TRUE(reassignments_from(instance, plan_from("0011"), {.repair_reward = 7000}).contains("1100"));
  EXPECT_TRUE(reassignments_from(instance, plan_from("1100"), {.repair_reward = 9000}).contains("0011"));
}

TEST(LargeNeighbourhood, ProposesOnlyFlyablePlansWhateverTheNoise) {
  int proposals = 0;
  const auto check = [&](const Instance& instance, const Plan& start) {
    for (const std::string& plan : reassignments_from(instance, start, {.noise = 8000})) {
      ++proposals;
      EXPECT_TRUE(instance.flyable(plan_from(plan))) << plan;
    }
  };
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    // Its LP does not see `on_ground` rules.
    const Instance instance(tiny_day_or_week(seed, {.on_ground = false}));
    const std::vector<Plan> starts = flyable_plans(instance.airline);
    if (!starts.empty()) check(instance, starts.back());
  }
  // Here most strings stay fixed.
  const Instance generated(synthetic::generate(300, 1));
  check(generated, *generated.airline.today());
  EXPECT_GT(proposals, 40);
}

}  // namespace
}  // namespace skyloom::core::search::testing
