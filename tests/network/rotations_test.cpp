#include "network/rotations.hpp"

#include <gmock/gmock.h>

#include "network/ruled_airline.hpp"
#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network::testing {
namespace {

/// An aircraft's time between two flights, in minutes from the start of the day on which the first leaves.
struct GroundTime {
  FlightId in;
  FlightId out;
  Minutes lands = 0;
  Minutes leaves = 0;
};

std::vector<GroundTime> ground_times(const Case& airline, const std::vector<Rotation>& rotations) {
  std::vector<GroundTime> times;
  for (const Rotation& day : rotations) {
    for (std::size_t n = 0; n < day.flights.size(); ++n) {
      const Rotation* later = &day;
      std::size_t next = n + 1;
      Minutes shift = 0;
      for (; next == later->flights.size(); next = 0, shift += airline.period()) {
        later = &rotations.at(later->tomorrow);
        EXPECT_EQ(later->starts_at, airline.flights()[day.flights[n]].destination);
      }
      const Flight& in = airline.flights()[day.flights[n]];
      const FlightId out = later->flights[next];
      times.push_back({day.flights[n], out, in.lands(), airline.flights()[out].departure.minutes() + shift});
    }
  }
  return times;
}

int stays_in_rotations(const Case& airline, const Plan& plan, const Rule& rule, const std::vector<GroundTime>& times) {
  const Window window = rule.window.value_or(Window{});
  int stays = 0;
  for (const GroundTime& time : times) {
    const AirportId airport = airline.flights()[time.in].destination;
    if (!passes_filter(rule.airports, airport) || !passes_filter(rule.fleets, plan[time.in])) continue;
    for (Minutes from = window.from.minutes() - airline.airports()[airport].utc_offset - kDay; from < time.leaves;
         from += kDay) {
      if (time.lands <= from && from + window.length() <= time.leaves) ++stays;
    }
  }
  return stays;
}

void expect_true_rotations(const Case& airline, const Plan& plan) {
  const Flyability flyability = check_flyability(airline, plan);
  const std::vector<Rotation> rotations = build_rotations(airline, plan);
  IdVector<FleetId, int> aircraft(airline.fleets().size());
  std::vector<int> yesterdays(rotations.size());
  Plan flown = airline.empty_plan();
  for (const Rotation& day : rotations) {
    ++aircraft[day.fleet];
    EXPECT_EQ(++yesterdays.at(day.tomorrow), 1);
    EXPECT_EQ(rotations[day.tomorrow].fleet, day.fleet);
    for (const FlightId flight : day.flights) EXPECT_FALSE(std::exchange(flown[flight], day.fleet));
  }
  EXPECT_EQ(aircraft, flyability.aircraft);
  EXPECT_EQ(flown, plan);

  const std::vector<GroundTime> times = ground_times(airline, rotations);
  for (const GroundTime& time : times) {
    const Flight& in = airline.flights()[time.in];
    EXPECT_EQ(in.destination, airline.flights()[time.out].origin);
    EXPECT_GE(time.leaves, airline.ready(time.in, plan[time.in]));
    EXPECT_TRUE(!in.next || in.next == time.out);
  }
  for (const RuleId id : airline.rules().ids()) {
    if (airline.rules()[id].count != RuleCount::on_ground) continue;
    EXPECT_EQ(stays_in_rotations(airline, plan, airline.rules()[id], times), flyability.rules[id].count);
  }
}

TEST(Rotations, FlyEachFlightOnceWithTheAircraftCountedAndShowEachStay) {
  int plans = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = ruled_airline(seed, {.mandatory_flights = false}, {.most_rules = 8}).data();
    for (Fleet& fleet : data.fleets) fleet.aircraft = 20;
    for (Rule& rule : data.rules) rule.penalty = 1;
    const Case airline(data);
    for (const Plan& plan : flyable_plans(airline)) {
      expect_true_rotations(airline, plan);
      ++plans;
    }
  }
  EXPECT_GT(plans, 1000);
}

TEST(Rotations, ADayWhollyInTheAirIsARotationWithNoFlight) {
  OneFleet airline;
  const FlightId out = airline.flight("A", "B", at(23), at(25));
  const FlightId back = airline.flight("B", "A", at(2), 120);
  const std::vector<Rotation> rotations = build_rotations(airline.build(), airline.all_flown());
  ASSERT_EQ(rotations.size(), 2);
  EXPECT_THAT(rotations[0].flights, ::testing::IsEmpty());
  EXPECT_THAT(rotations[1].flights, ::testing::ElementsAre(back, out));
  expect_true_rotations(airline.build(), airline.all_flown());
}

TEST(Rotations, ThereAreNoneForAPlanThatDoesNotBalance) {
  OneFleet airline;
  airline.flight("A", "B", at(8), 60);
  EXPECT_TRUE(build_rotations(airline.build(), airline.all_flown()).empty());
}

}  // namespace
}  // namespace skyloom::core::network::testing
