#include <gmock/gmock.h>

#include <random>

#include "network/maintenance/routing.hpp"
#include "network/ruled_airline.hpp"
#include "support/repeated_day.hpp"

namespace skyloom::core::network::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;

Flyability located(const Case& airline, const Plan& plan) {
  return check_and_locate(airline, plan, route_aircraft(airline, plan));
}

/// One aircraft flies from H to A and back, and to B and back. It has 15 minutes to spare at B, and none at A.
struct TwoTrips : OneFleet {
  TwoTrips() : OneFleet(1) {
    for (Flight& row : data.flights) row.today = jet;
  }
  void shift(FlightId id, Minutes minutes) {
    data.baseline = std::make_shared<const Case>(data);
    data.flights[id].shift = minutes;
    data.flights[id].departure = PeriodTime(data.flights[id].departure.minutes() + minutes, data.period);
  }

  FlightId to_a = flight("H", "A", at(6), 60);
  FlightId from_a = flight("A", "H", at(7, 30), 60);
  FlightId to_b = flight("H", "B", at(12), 60);
  FlightId from_b = flight("B", "H", at(13, 45), 60);
};

TEST(FaultPlaces, ADroppedFlightLeavesAnAircraftOverAndOneMissing) {
  TwoTrips airline;
  airline.data.fleets[airline.jet].aircraft = 2;
  airline.data.flights[airline.to_a].status = FlightStatus::mandatory;
  airline.data.airports[airline.airport("A")].utc_offset = 60;
  Plan plan = airline.all_flown();
  plan[airline.to_a] = {};
  const Flyability found = located(airline.build(), plan);
  EXPECT_THAT(found.faults, ElementsAre("mandatory flight F1 is not flown; it leaves H at 06:00",
                                        "fleet jet does not balance at H: 1 more arrival than departures; an aircraft "
                                        "is left over at H at 06:00, when F1 no longer takes it",
                                        "fleet jet does not balance at A: 1 more departure than arrivals; an aircraft "
                                        "is missing at A at 08:00, when F1 no longer brings it"));
  EXPECT_THAT(found.breaks.at(2), FieldsAre(airline.jet, airline.airport("A"), PeriodTime(at(7), kDay), airline.to_a));
}

TEST(FaultPlaces, WithNoTodayAnImbalanceIsAtTheFlightThatNothingMeets) {
  OneFleet airline;
  airline.flight("H", "A", at(6), 60);
  airline.flight("A", "H", at(8), 60);
  const FlightId stray = airline.flight("H", "A", at(7, 45), 60);
  const Flyability found = located(airline.build(), airline.all_flown());
  ASSERT_EQ(found.breaks.size(), 2);
  // H has its aircraft back for 06:00, and none for 07:45. At A the later arrival is too late for 08:00.
  EXPECT_THAT(found.breaks[0], FieldsAre(airline.jet, airline.airport("H"), PeriodTime(at(7, 45), kDay), stray));
  EXPECT_THAT(found.breaks[1], FieldsAre(airline.jet, airline.airport("A"), PeriodTime(at(8, 45), kDay), stray));
}

TEST(FaultPlaces, AMoveThatCostsAnAircraftIsFoundThoughAnotherAirportIsTighter) {
  TwoTrips airline;
  airline.data.fleets[airline.jet].aircraft = 3;
  // Today a second pair already needs an aircraft more at C, for want of 5 minutes.
  airline.data.flights[airline.flight("D", "C", at(8), 60)].today = airline.jet;
  airline.data.flights[airline.flight("C", "D", at(9, 25), 60)].today = airline.jet;
  ASSERT_TRUE(airline.check().flyable());
  airline.shift(airline.to_b, 40);  // Ready at 14:10.
  const Flyability found = located(airline.build(), airline.all_flown());
  EXPECT_THAT(found.faults, ElementsAre("fleet jet needs 4 aircraft and has 3; it runs short at B at 13:45, when F4 "
                                        "leaves, and the aircraft off F3 is ready 25 minutes later"));
  EXPECT_THAT(found.breaks,
              ElementsAre(FieldsAre(airline.jet, airline.airport("B"), PeriodTime(at(13, 45), kDay), airline.from_b)));
}

TEST(FaultPlaces, WithNoChangeAShortageIsAtTheShortestPeakAndNamesItsDay) {
  TwoTrips airline;
  airline.data.flights[airline.from_b].departure = PeriodTime(at(13, 20), kDay);
  const Case week(as_a_week(airline.data));
  EXPECT_THAT(located(week, Plan(week.flights().size(), airline.jet)).faults,
              ElementsAre(::testing::HasSubstr("runs short at B at 13:20 on Monday, when F4@1 leaves")));
}

TEST(FaultPlaces, ABrokenRuleNamesTheMoveThatBrokeIt) {
  TwoTrips airline;
  airline.data.rules = {{.name = "curfew", .window = window_of(at(23), at(6)), .max = 0}};
  airline.shift(airline.to_a, -10);
  EXPECT_THAT(located(airline.build(), airline.all_flown()).faults,
              ElementsAre("rule curfew is broken: its count is 1, above its maximum of 0; it is changed by F1, which "
                          "leaves H at 05:50"));
}

TEST(FaultPlaces, EveryFaultOfAnyPlanKeepsItsSentenceAndHasAPlace) {
  std::mt19937 dice(2);
  std::size_t faults = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = ruled_airline(seed).data();
    if (seed % 10 == 0) data.maintenance = {{.airports = {AirportId{0}}, .every_days = 2}};
    const Case airline(data);
    Plan plan = airline.today().value_or(Plan(data.flights.size(), FleetId{0}));
    for (std::uint64_t n = 0; n < seed % 4; ++n)
      plan.at(dice() % plan.size()) = FleetId{static_cast<int>(dice() % 3) - 1};
    const Flyability brief = check_flyability(airline, plan);
    const Flyability found = located(airline, plan);
    ASSERT_EQ(found.faults.size(), brief.faults.size());
    ASSERT_EQ(found.breaks.size(), brief.faults.size());
    for (std::size_t n = 0; n < found.faults.size(); ++n, ++faults) {
      const Break& where = found.breaks[n];
      EXPECT_TRUE(found.faults[n].starts_with(brief.faults[n]));
      EXPECT_TRUE(found.faults[n].starts_with("rule") || (where.airport && where.time && where.flight));
      if (!where.flight || !where.time) continue;
      const Flight& flight = airline.flights()[where.flight];
      EXPECT_TRUE(where.airport == flight.origin || where.airport == flight.destination);
    }
  }
  EXPECT_GT(faults, 500);
}

}  // namespace
}  // namespace skyloom::core::network::testing
