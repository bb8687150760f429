#include "network/maintenance/routing.hpp"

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

}  // namespace
}  // namespace skyloom::core::network::testing
