#include "network/changes/change_groups.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "network/changes/change_cut.hpp"
#include "network/ruled_airline.hpp"

namespace skyloom::core::network::testing {
namespace {

using ::testing::Each;
using ::testing::SizeIs;

bool flyable_alone(const Case& airline, const Plan& plan, const std::vector<FlightId>& flights) {
  return check_flyability(airline, today_with(airline, plan, flights)).flyable();
}

bool can_be_halved(const Case& airline, const Plan& plan, const std::vector<FlightId>& group) {
  for (unsigned subset = 1; subset < 1U << (group.size() - 1); ++subset) {
    std::vector<FlightId> parts[2];
    for (std::size_t n = 0; n < group.size(); ++n) parts[(subset >> n) & 1U].push_back(group[n]);
    if (flyable_alone(airline, plan, parts[0]) && flyable_alone(airline, plan, parts[1])) return true;
  }
  return false;
}

void expect_flyable_partition(const Case& airline, const Plan& plan, const std::vector<std::vector<FlightId>>& groups) {
  Plan rebuilt = *airline.today();
  for (const std::vector<FlightId>& group : groups) {
    EXPECT_TRUE(flyable_alone(airline, plan, group));
    for (const FlightId flight : group) EXPECT_NE(std::exchange(rebuilt[flight], plan[flight]), plan[flight]);
  }
  EXPECT_EQ(rebuilt, plan);
}

TEST(ChangeGroups, EachFliesAloneAndCannotBeHalved) {
  int splits = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline = ruled_airline(seed);
    if (!check_flyability(airline, *airline.today()).flyable()) continue;
    for (const Plan& plan : flyable_plans(airline)) {
      const auto groups = split_changes(airline, plan);
      expect_flyable_partition(airline, plan, groups);
      for (const auto& group : groups) EXPECT_FALSE(can_be_halved(airline, plan, group));
      splits += groups.size() > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(splits, 50);
}

TEST(ChangeGroups, TheMipFindsACutIfAndOnlyIfThereIsOne) {
  int cuts = 0;
  std::vector<std::uint64_t> seeds(60);
  std::iota(seeds.begin(), seeds.end(), 0);
  seeds.insert(seeds.end(), {77, 164});  // On these, HiGHS's presolve at first calls the model infeasible.
  for (const std::uint64_t seed : seeds) {
    SCOPED_TRACE(seed);
    const Case airline = ruled_airline(seed);
    if (!check_flyability(airline, *airline.today()).flyable()) continue;
    for (const Plan& plan : flyable_plans(airline)) {
      std::vector<FlightId> changed;
      for (const FlightId flight : plan.ids()) {
        if (plan[flight] != (*airline.today())[flight]) changed.push_back(flight);
      }
      if (changed.empty()) continue;
      const std::vector<FlightId> cut = cut_by_mip(airline, plan, changed, {});
      ASSERT_EQ(!cut.empty(), can_be_halved(airline, plan, changed));
      for (const FlightId flight : cut) std::erase(changed, flight);
      expect_flyable_partition(airline, plan, {cut, changed});
      cuts += cut.empty() ? 0 : 1;
    }
  }
  EXPECT_GT(cuts, 20);
}

/// Twenty round trips from the hub are dropped and twenty added, all at once, so each needs an aircraft of its own.
struct Swaps : ::testing::Test, OneFleet {
  Plan plan;

  Swaps() : OneFleet(20) {
    for (int trip = 0; trip < 40; ++trip) {
      const std::string spoke = "S" + std::to_string(trip);
      for (const FlightId id : {flight("H", spoke, at(8), 60), flight(spoke, "H", at(10), 60)}) {
        data.flights[id].today = trip < 20 ? jet : FleetId{};
        plan.push_back(trip < 20 ? FleetId{} : jet);
      }
    }
  }
};

TEST_F(Swaps, ANewTripTakesAlongTheOneThatFreesItsAircraft) {
  const auto groups = split_changes(build(), plan);
  expect_flyable_partition(build(), plan, groups);
  EXPECT_THAT(groups, Each(SizeIs(4)));
}

TEST_F(Swaps, WithASpareAircraftEachTripStandsAlone) {
  data.fleets[jet].aircraft = 21;
  EXPECT_THAT(split_changes(build(), plan), Each(SizeIs(2)));
}

TEST_F(Swaps, AHardRuleHoldsInEachGroup) {
  data.fleets[jet].aircraft = 21;
  data.rules = {{.count = RuleCount::seats, .min = 4000}};
  const auto groups = split_changes(build(), plan);
  expect_flyable_partition(build(), plan, groups);
  EXPECT_THAT(groups, Each(SizeIs(4)));
}

TEST_F(Swaps, StayOneGroupWithNoTimeOrAnUnflyableToday) {
  EXPECT_THAT(split_changes(build(), plan, Deadline(0)), ::testing::ElementsAre(SizeIs(80)));
  data.flights.front().today = {};
  EXPECT_THAT(split_changes(build(), plan), ::testing::ElementsAre(SizeIs(79)));
}

TEST_F(Swaps, AnUnflyablePlanHasNoGroups) {
  plan.back() = {};
  EXPECT_TRUE(split_changes(build(), plan).empty());
}

}  // namespace
}  // namespace skyloom::core::network::testing
