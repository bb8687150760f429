#include "network/maintenance/routing.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "network/ruled_airline.hpp"

namespace skyloom::core::network::testing {
namespace {

/// Each fleet's aircraft meet at H at noon. Half spend the night there and half at A, and first in, first out keeps
/// them so: they must swap for all to be checked every other night.
struct NightStops : AirlineBuilder {
  explicit NightStops(int pairs) {
    for (const char* name : {"small", "large"}) {
      const FleetId id = fleet(name, 2 * pairs, 100, 30, 1000);
      for (int n = 0; n < pairs; ++n) {
        flight("H", "B", at(6), 60);
        flight("B", "H", at(8), 60);
        flight("A", "H", at(9), 60);
        flight("H", "C", at(13), 60);
        flight("C", "H", at(15), 60);
        flight("H", "A", at(14), 60);
      }
      plan.resize(data.flights.size(), id);
    }
    data.maintenance = {{.airports = {airport("H")}, .every_days = 2}};
  }

  Plan plan;
};

TEST(Routing, ALargeFleetWithNoSlackIsRouted) {
  const NightStops airline(300);
  const Flyability found = check_flyability(airline.build(), airline.plan);
  EXPECT_TRUE(found.flyable());
  EXPECT_EQ(found.aircraft_for_checks, 0);
}

TEST(Routing, OnlyAChangedFleetIsRoutedAgainEvenAfterAPlanThatDoesNotBalance) {
  NightStops airline(3);
  const Routing first = route_aircraft(airline.build(), airline.plan);
  Plan broken = airline.plan;
  broken.front() = {};
  const Routing between = route_aircraft(airline.build(), broken, {.known = &first});
  airline.data.flights.front().departure = PeriodTime(at(6, 10), kDay);
  const Routing moved = route_aircraft(airline.build(), airline.plan, {.known = &between});
  EXPECT_NE(moved.searches.front(), first.searches.front());
  EXPECT_EQ(moved.searches.back(), first.searches.back());
}

TEST(Routing, WhatIsKnownChangesNoResult) {
  NightStops airline(2);
  std::mt19937 dice(3);
  const auto below = [&](std::size_t count) { return static_cast<int>(dice() % count); };
  Routing known;
  for (int edit = 0; edit < 40; ++edit) {
    SCOPED_TRACE(edit);
    CaseData& data = airline.data;
    if (edit % 4 == 0) data.flights.at(below(data.flights.size())).departure = PeriodTime(below(kDay), kDay);
    if (edit % 4 == 1) data.fleets.at(below(2)).aircraft = 3 + below(5);
    if (edit % 4 == 2) data.maintenance = {{.airports = {AirportId{below(3)}}, .every_days = 2 + below(2)}};
    if (edit % 4 == 3) data.fleets.at(below(2)).turn = 20 + below(60);
    const Case edited = airline.build();
    const Routing fresh = route_aircraft(edited, airline.plan);
    if (edit % 2 == 0) can_be_routed(edited, airline.plan, known);
    known = route_aircraft(edited, airline.plan, {.known = &known});
    EXPECT_EQ(check_and_locate(edited, airline.plan, known).faults,
              check_and_locate(edited, airline.plan, fresh).faults);
    for (const FlightId id : airline.plan.ids()) {
      EXPECT_EQ(known.connections[id].flight, fresh.connections[id].flight);
      EXPECT_EQ(known.connections[id].ground, fresh.connections[id].ground);
    }
  }
}

TEST(Routing, APassedDeadlineFindsNoneAndProvesNothing) {
  const NightStops airline(3);
  const Case built = airline.build();
  const Routing late = route_aircraft(built, airline.plan, {.deadline = Deadline(0)});
  EXPECT_FALSE(late.fleets.front()->aircraft);
  EXPECT_FALSE(late.fleets.front()->impossible);
  EXPECT_EQ(late.fleets.front()->fewest, 6);
  EXPECT_EQ(route_aircraft(built, airline.plan, {.known = &late}).fleets.front()->aircraft, 6);
}

// 200 aircraft need 100 checks a night. Those who stay at H are just that many, so the fleets must share them exactly.
TEST(Routing, FleetsShareABaseUpToItsCapacity) {
  NightStops airline(50);
  airline.data.maintenance.front().capacity = 100;
  const Case built = airline.build();
  const Routing routing = route_aircraft(built, airline.plan);
  EXPECT_TRUE(check_flyability(built, airline.plan, routing).flyable());
  EXPECT_EQ(checks_of(built, airline.plan, routing.connections).size(), 100U);

  airline.data.maintenance.front().capacity = 99;
  EXPECT_THAT(check_flyability(airline.build(), airline.plan).faults,
              ::testing::Contains(::testing::StartsWith("the capacity of H (99 a day) is too small")));
}

// With short checks at any time, each aircraft is at H for long enough once or twice a day. Every third day 200
// aircraft need 34 checks in each fleet, so the first fleet must give up most of the places that it could use.
TEST(Routing, AFleetGivesUpChecksThatItDoesNotNeed) {
  NightStops airline(50);
  airline.data.maintenance = {
      {.airports = {airline.airport("H")}, .every_days = 3, .duration = 90, .any_time = true, .capacity = 70}};
  const Case built = airline.build();
  const Routing routing = route_aircraft(built, airline.plan);
  EXPECT_TRUE(check_flyability(built, airline.plan, routing).flyable());
  const std::vector<Check> checks = checks_of(built, airline.plan, routing.connections);
  EXPECT_THAT(checks.size(), ::testing::AllOf(::testing::Ge(68U), ::testing::Le(70U)));
  for (const Check& check : checks) EXPECT_EQ(check.closes - check.opens, 90);
}

TEST(Routing, AKeptRoutingOutlivesOtherPlansAndTheDeadline) {
  const NightStops airline(3);
  const Case built = airline.build();
  Routing known;
  known.keep(route_aircraft(built, airline.plan));
  known = route_aircraft(built, built.empty_plan(), {.known = &known});
  EXPECT_TRUE(can_be_routed(built, airline.plan, known, Deadline(0)));
}

}  // namespace
}  // namespace skyloom::core::network::testing
