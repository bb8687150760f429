#include "search/neighbourhoods/cyclic_swap.hpp"

#include <gtest/gtest.h>

#include <set>

#include "search/fixtures.hpp"

namespace skyloom::core::search::testing {
namespace {

using Plans = std::set<std::string>;

/// The plans that many swaps propose from one start, without noise or pruning, if each must gain `least_gain`.
Plans swaps_from(const Instance& instance, const Plan& start, double least_gain) {
  const StartingPoint point(instance, start);
  CyclicSwap swap(point.schedule);
  SearchRng rng(1);
  Plans proposed;
  Move move;
  for (int attempt = 0; attempt < 300; ++attempt) {
    swap.propose(point.gains(), instance.in_fares(least_gain), instance.in_fares(1e6), 0, {}, rng, move);
    if (!move.empty()) proposed.insert(text_of(instance.after(start, move)));
  }
  return proposed;
}

TEST(CyclicSwap, ProposesAnExchangeOnlyIfItGainsEnough) {
  const Instance instance(two_round_trips());
  // The exchange gains 20,000 - 12,000.
  EXPECT_EQ(swaps_from(instance, plan_from("0011"), 7800), Plans{"1100"});
  EXPECT_EQ(swaps_from(instance, plan_from("0011"), 8200), Plans{});
  EXPECT_EQ(swaps_from(instance, plan_from("1100"), 0), Plans{});
}

TEST(CyclicSwap, FollowsAircraftAcrossTheEndOfThePeriod) {
  for (const Minutes period : {kDay, kWeek}) {
    const Instance instance(two_round_trips(period - 30, period));
    EXPECT_EQ(swaps_from(instance, plan_from("0011"), 7800), Plans{"1100"}) << period;
  }
}

TEST(CyclicSwap, AddsARoundTripThatPaysAndDropsOneThatLoses) {
  CaseData data = two_round_trips();
  EXPECT_TRUE(swaps_from(Instance(data), plan_from("11--"), 0).contains("1100"));
  // With 5 travellers each way, B takes 1,000 and costs 2,000.
  data.itineraries[ItineraryId{2}].demand = data.itineraries[ItineraryId{3}].demand = 5;
  EXPECT_EQ(swaps_from(Instance(data), plan_from("1100"), 0), Plans{"11--"});
}

TEST(CyclicSwap, TurnsThreeFleetsWhereNoTwoMayExchange) {
  AirlineBuilder builder;
  for (const char* name : {"x", "y", "z"}) builder.fleet(name, 1, 100, 30, 1000);
  // Round trip k costs 1,000 less each way with fleet k + 1 than with fleet k, and fleet k + 2 may not fly it.
  for (const int k : {0, 1, 2}) {
    const std::string spoke = "S" + std::to_string(k);
    for (const FlightId flight : {builder.flight("H", spoke, at(8), 60, FlightStatus::mandatory),
                                  builder.flight(spoke, "H", at(10), 60, FlightStatus::mandatory)}) {
      builder.itinerary({flight}, 100, 50);
      builder.data.costs.push_back({flight, FleetId{(k + 1) % 3}, 0});
      builder.data.costs.push_back({flight, FleetId{(k + 2) % 3}, std::nullopt});
    }
  }
  EXPECT_EQ(swaps_from(Instance(builder.data), plan_from("001122"), 0), Plans{"112200"});
}

TEST(CyclicSwap, ProposesOnlyMovesThatBalanceWithFleetsThatAreAllowed) {
  int proposals = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_day_or_week(seed));
    const std::vector<Plan> starts = flyable_plans(instance.airline);
    if (starts.empty()) continue;
    for (const std::string& text : swaps_from(instance, starts.back(), -1e5)) {
      ++proposals;
      const Plan plan = plan_from(text);
      EXPECT_TRUE(balances(instance.airline, plan)) << text;
      for (const FlightId id : plan.ids()) EXPECT_TRUE(!plan[id] || instance.airline.cost(id, plan[id])) << text;
    }
  }
  EXPECT_GT(proposals, 40);
}

}  // namespace
}  // namespace skyloom::core::search::testing
