#include "network/rules/rule_sums.hpp"

#include <gmock/gmock.h>

#include "network/ruled_airline.hpp"
#include "network/rules/rule_checks.hpp"

namespace skyloom::core::network::testing {
namespace {

/// B is three hours behind. Today the small fleet flies F1 and F2, and the large one F3.
struct RuleCounts : ::testing::Test, AirlineBuilder {
  FleetId small = fleet("small", 5, 50, 30, 1000);
  FleetId large = fleet("large", 5, 120, 30, 2000);
  FleetId spare = fleet("spare", 5, 200, 30, 2000);
  FlightId f1 = flight("A", "B", at(8), 60);      // Lands at 06:00 local.
  FlightId f2 = flight("B", "A", at(2), 90);      // Leaves at 23:00 local.
  FlightId f3 = flight("A", "B", at(9), 120);     // Lands at 08:00 local.
  FlightId f4 = flight("B", "A", at(3, 30), 30);  // Leaves at 00:30 local.
  AirportId a = airport("A");
  AirportId b = airport("B");
  Plan plan = {small, large, {}, spare};  // F2 is re-fleeted, F3 dropped and F4 added.

  RuleCounts() {
    data.airports[b].utc_offset = -180;
    data.flights[f1].today = data.flights[f2].today = small;
    data.flights[f3].today = large;
  }
  double count(const Rule& rule) { return linear_count(build(), rule).of(plan); }
};

TEST_F(RuleCounts, SumsEachKindOverTheFlownFlights) {
  EXPECT_EQ(count({.count = RuleCount::departures}), 3);
  EXPECT_EQ(count({.count = RuleCount::seats}), 50 + 120 + 200);
  EXPECT_EQ(count({.count = RuleCount::block_hours}), 1 + 1.5 + 0.5);
  EXPECT_EQ(count({.count = RuleCount::changes}), 3);
}

TEST_F(RuleCounts, AFlightMustPassEveryFilter) {
  EXPECT_EQ(count({.origins = {b}}), 2);
  EXPECT_EQ(count({.destinations = {b}}), 1);
  EXPECT_EQ(count({.origins = {b}, .fleets = {small, large}}), 1);
  EXPECT_EQ(count({.origins = {a}, .flights = {f2, f3, f4}}), 0);
}

TEST_F(RuleCounts, WindowsAreLocalAndHalfOpenAndMayWrap) {
  EXPECT_EQ(count({.airports = {b}, .window = window_of(at(23), at(0, 31))}), 2);
  EXPECT_EQ(count({.airports = {b}, .window = window_of(at(23), at(0, 30))}), 1);
  EXPECT_EQ(count({.count = RuleCount::arrivals, .airports = {b}, .window = window_of(at(6), at(7))}), 1);
  EXPECT_EQ(count({.count = RuleCount::arrivals, .airports = {a}, .window = window_of(at(6), at(7))}), 0);
}

TEST_F(RuleCounts, AChangeBelongsToTheFleetThatLosesItAndTheOneThatGainsIt) {
  EXPECT_EQ(count({.count = RuleCount::changes, .fleets = {small}}), 1);
  EXPECT_EQ(count({.count = RuleCount::changes, .fleets = {large}}), 2);
  EXPECT_EQ(count({.count = RuleCount::changes, .fleets = {small, large}}), 2);
  EXPECT_EQ(count({.count = RuleCount::changes, .fleets = {spare}}), 1);
}

TEST_F(RuleCounts, ChangesNeedTodaysSchedule) {
  const Rule limit = max_changes_rule(build(), 2);
  EXPECT_EQ(limit.breach(count(limit)), 1);
  EXPECT_THROW(max_changes_rule(build(), -1), InputError);
  for (Flight& row : data.flights) row.today = {};
  EXPECT_THROW(max_changes_rule(build(), 2), InputError);
  EXPECT_THROW(count(limit), InputError);
}

TEST_F(RuleCounts, WarnsOfRulesThatMatchNoFlight) {
  data.rules = {{.name = "fine", .origins = {a}},
                {.name = "noon", .window = window_of(at(12), at(13))},
                {.name = "base", .count = RuleCount::on_ground, .airports = {a}},
                {.name = "nowhere", .count = RuleCount::on_ground, .airports = {airport("C")}}};
  const Diagnostics warnings = rule_warnings(build());
  ASSERT_EQ(warnings.size(), 2);
  EXPECT_THAT(warnings[0].message, ::testing::HasSubstr("rule noon matches no flight"));
  EXPECT_THAT(warnings[1].message, ::testing::HasSubstr("rule nowhere matches no flight"));
  EXPECT_FALSE(has_errors(warnings));
}

int staying_at_b(OneFleet airline, Minutes from, Minutes to) {
  const Rule rule{.count = RuleCount::on_ground, .airports = {airline.airport("B")}, .window = window_of(from, to)};
  airline.data.rules = {rule};
  std::vector<FlightId> flights;
  for (const FlightId flight : airline.data.flights.ids()) flights.push_back(flight);
  const int staying =
      aircraft_staying(airline.build(), rule, rule.airports[0], airline.jet, airline.all_flown(), flights);
  EXPECT_EQ(airline.check().rules.front().count, staying);
  return staying;
}

TEST(OnGround, CountsFromLandingToDepartureAndNoSpareAircraft) {
  OneFleet airline;
  airline.flight("A", "B", at(21), 60);
  airline.flight("B", "A", at(6), 60);
  EXPECT_EQ(staying_at_b(airline, at(22), at(6)), 1);
  EXPECT_EQ(staying_at_b(airline, at(22, 5), at(22, 10)), 1);
  EXPECT_EQ(staying_at_b(airline, at(21, 59), at(6)), 0);
  EXPECT_EQ(staying_at_b(airline, at(22), at(6, 1)), 0);
  EXPECT_EQ(staying_at_b(airline, at(12), at(13)), 0);
}

TEST(OnGround, ALaterArrivalStandsInOnlyIfItIsReadyAndFree) {
  OneFleet airline;
  const FlightId early = airline.flight("A", "B", at(7), 60);
  const FlightId late = airline.flight("A", "B", at(9), 60);  // Ready at 10:30.
  const FlightId midday = airline.flight("B", "A", at(10, 30), 60);
  airline.flight("B", "A", at(18), 60);
  EXPECT_EQ(staying_at_b(airline, at(9), at(12)), 1);

  OneFleet tied = airline;
  tied.data.flights[early].next = midday;
  EXPECT_EQ(staying_at_b(tied, at(9), at(12)), 0);

  airline.data.flights[late].block += 1;
  EXPECT_EQ(staying_at_b(airline, at(9), at(12)), 0);
}

TEST(OnGround, OneAircraftMayStayThroughTheWindowInTwoTimeZones) {
  OneFleet airline(1);
  airline.flight("A", "B", at(6), 60);
  airline.flight("B", "A", at(12), 60);
  airline.data.airports[airline.airport("B")].utc_offset = -360;
  airline.data.rules = {{.count = RuleCount::on_ground, .window = window_of(at(2), at(4)), .min = 2}};
  EXPECT_TRUE(airline.check().flyable());
  EXPECT_EQ(count_range(airline.build(), airline.data.rules.front()).most, 2);
}

}  // namespace
}  // namespace skyloom::core::network::testing
