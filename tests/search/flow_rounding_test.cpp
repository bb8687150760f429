#include "search/construction/flow_rounding.hpp"

#include <gtest/gtest.h>

#include "search/construction/circulation.hpp"
#include "search/construction/dive.hpp"
#include "search/fixtures.hpp"
#include "search/search.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

/// None unless the flows balance at every node.
std::optional<Circulation::Cost> cost_if_balanced(const std::vector<Circulation::Arc>& arcs, int nodes) {
  std::vector<int> surplus(nodes);
  Circulation::Cost cost = 0;
  for (const Circulation::Arc& arc : arcs) {
    surplus[arc.head] += arc.flow;
    surplus[arc.tail] -= arc.flow;
    cost += arc.flow * arc.cost;
  }
  return surplus == std::vector<int>(nodes) ? std::optional(cost) : std::nullopt;
}

TEST(Circulation, CostsWhatTheBestOfAllFlowsDoesFromAnyPotentials) {
  constexpr int kNodes = 4;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SearchRng rng(seed);
    std::vector<Circulation::Arc> arcs(7);
    for (Circulation::Arc& arc : arcs) arc = {rng.below(kNodes), rng.below(kNodes), 2, rng.below(21) - 12};
    Circulation circulation(kNodes, arcs);
    for (Circulation::Cost& potential : circulation.potentials()) potential = rng.below(30);
    circulation.solve();

    Circulation::Cost least = 0;
    for (int code = 0; code < 3 * 3 * 3 * 3 * 3 * 3 * 3; ++code) {
      for (int digits = code; Circulation::Arc& arc : arcs) arc.flow = std::exchange(digits, digits / 3) % 3;
      least = std::min(least, cost_if_balanced(arcs, kNodes).value_or(0));
    }
    EXPECT_EQ(cost_if_balanced(circulation.arcs(), kNodes), least) << seed;
  }
}

Plan rounded_after(const Instance& instance, int steps) {
  Team team(1);
  Meter meter({.work = 10});
  Dive dive(instance.problem, 1, 0);
  for (int step = 0; step < steps; ++step) dive.iterate(step / 200.0, team);
  return instance.strings.plan_of(round_by_flows(instance.problem, dive.aircraft(), meter));
}

TEST(FlowRounding, GivesTheBestOfTwoRoundTrips) {
  EXPECT_EQ(rounded_after(Instance(two_round_trips()), 200), plan_from("1100"));
}

TEST(FlowRounding, CanBeFlownAtAnyPointOfADiveWhereNothingIsMandatory) {
  int flown = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CaseData data = tiny_day_or_week(seed, {.on_ground = false});
    for (Flight& flight : data.flights) flight.status = FlightStatus::optional;
    std::erase_if(data.rules, [](const Rule& rule) { return rule.count == RuleCount::changes; });
    for (Rule& rule : data.rules) rule.min.reset();
    const Instance instance(data);
    const Plan plan = rounded_after(instance, 14 + static_cast<int>(seed % 4) * 50);
    EXPECT_TRUE(instance.flyable(plan)) << seed;
    flown += plan != instance.airline.empty_plan();
  }
  EXPECT_GE(flown, 30);
}

TEST(FlowRounding, GivesARunThatIsInterruptedInItsDiveARealPlan) {
  CaseData data = synthetic::generate(200, 2);
  const double today = Instance(data).objective(*Case(data).today());
  for (Flight& flight : data.flights) {
    flight.status = FlightStatus::optional;
    flight.today = {};
  }
  const Instance instance(data);
  std::atomic<bool> interrupt = false;
  const Limits limits{.deadline = Deadline(600, &interrupt), .on_progress = [&](const Progress&) { interrupt = true; }};
  const SearchOutcome found = search(instance.airline, instance.model, limits);
  EXPECT_EQ(found.stop, Stop::interrupted);
  ASSERT_TRUE(found.plan);
  EXPECT_TRUE(instance.flyable(*found.plan));
  EXPECT_GT(instance.objective(*found.plan), 0.8 * today);
}

}  // namespace
}  // namespace skyloom::core::search::testing
