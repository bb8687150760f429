#include "evaluation/change_gains.hpp"

#include <gmock/gmock.h>

#include "evaluation/evaluate.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::evaluation::testing {
namespace {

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
  const demand::PassengerModel judged = demand::PassengerModel::judged(airline);
  const Evaluation today = evaluate(airline, judged, *airline.today());
  const Evaluation plan = evaluate(airline, judged, {{}, {}, jet, jet});

  const std::vector<ChangeGroup> groups = judge_change_groups(airline, judged, today, plan, {});
  ASSERT_EQ(groups.size(), 2);
  EXPECT_THAT(groups[0].flights, ::testing::ElementsAre(to_b, from_b));
  EXPECT_NEAR(groups[0].gain.value(), 100 * 100 - 2000, 1e-6);
  EXPECT_THAT(groups[1].flights, ::testing::ElementsAre(to_a, from_a));
  EXPECT_NEAR(groups[1].gain.value(), 2000 - 5 * 100, 1e-6);

  const std::vector<ChangeGroup> unsplit = judge_change_groups(airline, judged, today, plan, Deadline(0));
  ASSERT_EQ(unsplit.size(), 1);
  EXPECT_NEAR(unsplit[0].gain.value(), 8000 + 1500, 1e-6);
}

}  // namespace
}  // namespace skyloom::core::evaluation::testing
