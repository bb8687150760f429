#include "evaluation/change_gains.hpp"

#include <gmock/gmock.h>

#include "evaluation/evaluate.hpp"
#include "network/changes/change_groups.hpp"
#include "network/flyability.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::evaluation::testing {
namespace {

std::vector<ChangeGroup> judge_within(const Case& airline, const Plan& plan, const GroupLimits& limits) {
  const demand::PassengerModel judged = demand::PassengerModel::judged(airline);
  const Evaluation today = evaluate(airline, judged, *airline.today());
  const auto gain_of = [&](const Plan& alone) {
    return evaluate(airline, judged, alone).contribution() - today.contribution();
  };
  return judge_change_groups(airline, today, evaluate(airline, judged, plan), gain_of, limits);
}

TEST(ChangeGains, EachGroupIsJudgedAloneAndTheLargestGainComesFirst) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 3, 100, 30, 1000);
  const FlightId to_a = builder.flight("H", "A", at(8), 60);
  const FlightId from_a = builder.flight("A", "H", at(10), 60);
  const FlightId to_b = builder.flight("H", "B", at(8), 60);
  const FlightId from_b = builder.flight("B", "H", at(10), 60);
  builder.data.flights[to_a].today = builder.data.flights[from_a].today = jet;
  builder.itinerary({to_a}, 100, 5);
  builder.itinerary({to_b}, 100, 150);
  const Case airline = builder.build();
  const Plan plan{{}, {}, jet, jet};

  const std::vector<ChangeGroup> groups = judge_within(airline, plan, {});
  ASSERT_EQ(groups.size(), 2);
  EXPECT_THAT(groups[0].flights, ::testing::ElementsAre(to_b, from_b));
  EXPECT_NEAR(groups[0].gain.value(), 100 * 100 - 2000, 1e-6);
  EXPECT_THAT(groups[1].flights, ::testing::ElementsAre(to_a, from_a));
  EXPECT_NEAR(groups[1].gain.value(), 2000 - 5 * 100, 1e-6);

  const std::vector<ChangeGroup> unsplit = judge_within(airline, plan, {.deadline = Deadline(0)});
  ASSERT_EQ(unsplit.size(), 1);
  EXPECT_NEAR(unsplit[0].gain.value(), 8000 + 1500, 1e-6);
}

// Twelve round trips at one hour, each with its own aircraft. Today flies the last six, empty, and has two aircraft to
// spare; the plan flies the first eight. To add a trip gains 50 * 100 - 2,000, and to drop one saves 2,000.
TEST(ChangeGains, GroupsThatCannotAllBeJudgedAreJoinedAndStayFlyable) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 8, 100, 30, 1000);
  Plan plan;
  for (int trip = 0; trip < 12; ++trip) {
    const std::string station = "S" + std::to_string(trip);
    const FlightId out = builder.flight("H", station, at(8), 60);
    const FlightId back = builder.flight(station, "H", at(10), 60);
    if (trip < 6) builder.itinerary({out}, 100, 50);
    if (trip >= 6) builder.data.flights[out].today = builder.data.flights[back].today = jet;
    for (int leg = 0; leg < 2; ++leg) plan.push_back(trip < 8 ? jet : FleetId());
  }
  const Case airline = builder.build();
  const std::size_t unjoined = judge_within(airline, plan, {}).size();
  ASSERT_GT(unjoined, 3);

  for (const int threads : {1, 2}) {
    for (std::size_t most = 1; most <= unjoined; ++most) {
      const auto groups = judge_within(airline, plan, {.most = static_cast<double>(most), .threads = threads});
      EXPECT_LE(groups.size(), most);
      std::vector<FlightId> changed;
      for (const ChangeGroup& group : groups) {
        double gain = 0;
        for (const FlightId flight : group.flights) gain += plan[flight] ? 1500 : 1000;
        EXPECT_THAT(group.gain, ::testing::Optional(::testing::DoubleNear(gain, 1e-6)));
        EXPECT_TRUE(network::check_flyability(airline, network::today_with(airline, plan, group.flights)).flyable());
        changed.insert(changed.end(), group.flights.begin(), group.flights.end());
      }
      EXPECT_EQ(changed.size(), 2 * (6 + 4));
      EXPECT_EQ(network::today_with(airline, plan, changed), plan);
    }
  }
}

}  // namespace
}  // namespace skyloom::core::evaluation::testing
