#include "demand/retime.hpp"

#include <gmock/gmock.h>

#include <random>

#include "evaluation/evaluate.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::evaluation::testing {
namespace {

Case retimed(const CaseData& data, const std::vector<Minutes>& shifts) {
  Diagnostics warnings;
  return Case(demand::retime(data, shifts, warnings));
}

Evaluation flying(const Case& airline, const std::vector<std::string>& names) {
  Plan plan = airline.empty_plan();
  for (const std::string& name : names) {
    plan.at(std::ranges::find(airline.flights(), name, &Flight::name) - airline.flights().begin()) = FleetId{0};
  }
  return evaluate(airline, demand::PassengerModel::judged(airline), plan);
}

TEST(Retime, LeavesEveryOldPlanEarningWhatItDid) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    CaseData data = tiny_airline(seed);
    for (Market& market : data.markets) market.share = market.share.value_or(0.4);
    const Case before(data);
    const Case after = retimed(data, {30});
    ASSERT_GT(after.itineraries().size(), before.itineraries().size());
    std::mt19937 dice(seed);
    Plan plan = before.empty_plan();
    for (FleetId& fleet : plan) fleet = dice() % 4 == 0 ? FleetId{} : FleetId{static_cast<int>(dice() % 2)};
    const Evaluation old = evaluate(before, demand::PassengerModel::judged(before), plan);
    plan.resize(after.flights().size());
    const Evaluation now = evaluate(after, demand::PassengerModel::judged(after), plan);
    EXPECT_NEAR(now.contribution(), old.contribution(), 1e-6) << seed;
    EXPECT_NEAR(now.recaptured, old.recaptured, 1e-6) << seed;
    EXPECT_NEAR(now.spilled, old.spilled, 1e-6) << seed;
  }
}

TEST(Retime, BreaksAndMakesConnections) {
  AirlineBuilder builder;
  builder.fleet("jet", 9, 500, 30, 0);
  builder.data.settings.qsi = {{"hour_lost", 1}};
  const FlightId in = builder.flight("A", "H", at(9), 60);
  builder.flight("H", "B", at(10, 20), 60);  // Missed by 15 minutes.
  builder.itinerary({in, builder.flight("H", "B", at(10, 45), 60)}, 100, 20);
  builder.market("A-B", 0.2);
  const Case airline = retimed(builder.data, {15});
  EXPECT_NEAR(flying(airline, {"F1", "F2", "F3"}).passengers, 20, 1e-9);
  EXPECT_NEAR(flying(airline, {"F1+15", "F2", "F3+15"}).passengers, 20, 1e-9);
  EXPECT_NEAR(flying(airline, {"F1+15", "F2", "F3"}).passengers, 0, 1e-9);
  // Two connections of weight 20 against the rivals' 80, in a market of 100.
  EXPECT_NEAR(flying(airline, {"F1-15", "F2", "F3"}).passengers, 100 * 40.0 / 120, 1e-9);
}

TEST(Retime, CopiesKeepTheirThroughFlightCostsAndRules) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 0);
  const FlightId out = builder.flight("A", "B", at(0, 10), 60, FlightStatus::mandatory);
  const FlightId back = builder.flight("B", "A", at(1, 20), 60, FlightStatus::mandatory);
  builder.data.flights[out].next = back;
  builder.data.costs = {{out, jet, 777}};
  builder.data.rules.add({.name = "counted", .flights = {back}, .min = 1});
  const Case airline = retimed(builder.data, {30, 15, 15});
  ASSERT_EQ(airline.flights().size(), 10);
  EXPECT_EQ(airline.flights()[FlightId{2}].departure.minutes(), at(23, 40));
  const Evaluation early = flying(airline, {"F1-30", "F2-30"});
  EXPECT_THAT(early.flyability.faults, ::testing::IsEmpty());
  EXPECT_EQ(early.cost(), 777);
  EXPECT_FALSE(flying(airline, {"F1-30", "F2"}).flyability.flyable());
  EXPECT_FALSE(flying(airline, {"F1", "F2", "F1+15", "F2+15"}).flyability.flyable());
}

TEST(Retime, LeavesFlightsWhoseMarketsHaveNoShare) {
  AirlineBuilder builder;
  builder.itinerary({builder.flight("A", "B", at(9), 60)}, 100, 20);
  EXPECT_THROW(retimed(builder.data, {15}), InputError);
  builder.flight("B", "A", at(12), 60);
  Diagnostics warnings;
  EXPECT_EQ(demand::retime(builder.data, {15}, warnings).flights.size(), 4);
  EXPECT_THAT(describe(warnings), ::testing::HasSubstr("F1 keeps its time: its market A-B has no share"));
  EXPECT_THROW(retimed(builder.data, {0}), InputError);
}

}  // namespace
}  // namespace skyloom::core::evaluation::testing
