#include "network/flyability.hpp"

#include <gmock/gmock.h>

#include "network/ruled_airline.hpp"

namespace skyloom::core::network::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

TEST(Flyability, AnAircraftMayLeaveInTheMinuteThatItIsReady) {
  for (const auto& [returns, aircraft] : {std::pair{at(9, 30), 1}, {at(9, 29), 2}}) {
    OneFleet airline;
    airline.flight("A", "B", at(8), 60);
    airline.flight("B", "A", returns, 60);
    EXPECT_EQ(airline.check().aircraft[airline.jet], aircraft);
  }
}

TEST(Flyability, CountsAnOvernightFlightOnce) {
  OneFleet airline(1);
  airline.flight("A", "B", at(22), 300);
  airline.flight("B", "A", at(9), 300);
  EXPECT_THAT(airline.check().faults, IsEmpty());
  EXPECT_EQ(airline.check().aircraft[airline.jet], 1);
}

TEST(Flyability, CountsAFlightThatSpansTheCountTimeTwice) {
  // Leaves at 23:00 and is ready 25 h 30 later, at 00:30. It is home at 04:00, two days on.
  OneFleet airline(1);
  airline.flight("A", "B", at(23), at(25));
  airline.flight("B", "A", at(2), 120);
  EXPECT_THAT(airline.check().faults, ElementsAre("fleet jet needs 2 aircraft and has 1"));
}

TEST(Flyability, AThroughFlightNeedsNoTurnAndAListedTurnReplacesTheFleets) {
  OneFleet airline;
  const FlightId out = airline.flight("A", "B", at(8), 60);
  const FlightId back = airline.flight("B", "A", at(9, 45), 60);
  EXPECT_EQ(airline.check().aircraft[airline.jet], 1);
  airline.data.turns.push_back({airline.airport("B"), airline.jet, 50});
  EXPECT_EQ(airline.check().aircraft[airline.jet], 2);
  airline.data.flights[out].next = back;
  EXPECT_EQ(airline.check().aircraft[airline.jet], 1);
}

TEST(Flyability, TheCountDoesNotDependOnTheCountTime) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Case airline = ruled_airline(seed);
    CaseData later = airline.data();
    for (Flight& flight : later.flights) flight.departure = PeriodTime(flight.departure.minutes() + 690, later.period);
    for (Airport& airport : later.airports) airport.utc_offset -= 690;
    const Case shifted(later);
    for_each_balanced_plan(airline, [&](const Plan& plan) {
      const Flyability before = check_flyability(airline, plan);
      const Flyability after = check_flyability(shifted, plan);
      EXPECT_EQ(before.aircraft, after.aircraft) << seed;
      EXPECT_EQ(before.faults, after.faults) << seed;
    });
  }
}

TEST(Flyability, ListsEveryReason) {
  OneFleet airline(0);
  const FlightId first = airline.flight("A", "B", at(8), 60);
  const FlightId second = airline.flight("B", "A", at(10), 60, FlightStatus::mandatory);
  const FlightId retimed = airline.flight("A", "B", at(9), 60);
  airline.data.flights[first].next = second;
  airline.data.flights[first].choice = airline.data.flights[retimed].choice = airline.data.choices.add("early");
  const ChoiceId late = airline.data.choices.add("late");
  for (const auto status : {FlightStatus::mandatory, FlightStatus::candidate}) {
    const FlightId flight = airline.flight("B", "A", at(20), 60, status);
    airline.data.flights[flight].choice = late;
  }
  airline.data.costs.push_back({retimed, airline.jet, std::nullopt});
  airline.data.rules = {{.name = "few", .max = 1}, {.name = "many", .min = 5, .penalty = 10}};

  const Flyability result = check_flyability(airline.build(), {airline.jet, {}, airline.jet, {}, {}});
  EXPECT_THAT(result.faults, ElementsAre("flight F1 (jet) and its next flight F2 (not flown) need the same aircraft",
                                         "mandatory flight F2 is not flown", "fleet jet may not fly F3",
                                         "2 flights of choice early are flown, and only one may be",
                                         "no flight of mandatory choice late is flown",
                                         "fleet jet does not balance at A: 2 more departures than arrivals",
                                         "fleet jet does not balance at B: 2 more arrivals than departures",
                                         "fleet jet needs 2 aircraft and has 0",
                                         "rule few is broken: its count is 2, above its maximum of 1"));
  EXPECT_EQ(result.rules[RuleId{0}].penalty, 0);
  EXPECT_EQ(result.rules[RuleId{1}].breach, 3);
  EXPECT_EQ(result.rules[RuleId{1}].penalty, 30);
}

}  // namespace
}  // namespace skyloom::core::network::testing
