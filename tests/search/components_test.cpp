#include "search/neighbourhoods/components.hpp"

#include <gtest/gtest.h>

#include <set>

#include "search/fixtures.hpp"

namespace skyloom::core::search::testing {
namespace {

/// The plan that each component of a move leads to alone.
std::set<std::string> components_alone(const Instance& instance, std::string_view from, std::string_view to) {
  std::set<std::string> plans;
  const Plan start = plan_from(from);
  for (const Move& component : balanced_components(instance.strings, instance.move_between(start, plan_from(to)))) {
    plans.insert(text_of(instance.after(start, component)));
  }
  return plans;
}

TEST(Components, SplitTwoRoundTripsThatShareAnAircraft) {
  // The second time, the first round trip spans midnight.
  for (const Minutes leaves : {at(6), at(23)}) {
    AirlineBuilder builder;
    builder.fleet("small", 1, 50, 30, 1000);
    builder.flight("H", "A", leaves, 60);
    builder.flight("A", "H", leaves + at(2), 60);
    builder.flight("H", "B", leaves + at(6), 60);
    builder.flight("B", "H", leaves + at(8), 60);
    EXPECT_EQ(components_alone(Instance(builder.data), "0000", "----"), (std::set<std::string>{"00--", "--00"}));
  }
}

TEST(Components, KeepACircuitWhole) {
  AirlineBuilder builder;
  builder.fleet("small", 1, 50, 30, 1000);
  builder.flight("A", "B", at(6), 60);
  builder.flight("B", "C", at(8), 60);
  builder.flight("C", "D", at(10), 60);
  builder.flight("D", "A", at(12), 60);
  EXPECT_EQ(components_alone(Instance(builder.data), "----", "0000"), std::set<std::string>{"0000"});
}

TEST(Components, EachBalanceAndTogetherAreTheMove) {
  int split = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_day_or_week(seed));
    const std::vector<Plan> plans = flyable_plans(instance.airline);
    for (const Plan& target : plans) {
      const Plan& start = plans[plans.size() / 2];
      const std::vector<Move> components = balanced_components(instance.strings, instance.move_between(start, target));
      Plan reached = start;
      for (const Move& component : components) {
        EXPECT_TRUE(balances(instance.airline, instance.after(start, component)));
        reached = instance.after(reached, component);
      }
      EXPECT_EQ(reached, target);
      split += components.size() > 1;
    }
  }
  EXPECT_GT(split, 30);
}

}  // namespace
}  // namespace skyloom::core::search::testing
