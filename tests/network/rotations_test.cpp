#include "network/rotations.hpp"

#include <gmock/gmock.h>

#include <random>

#include "domain/timeline.hpp"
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

TEST(Rotations, ALineIsOpenWhereAFlightOfTodaysIsDropped) {
  OneFleet airline;
  const FlightId first = airline.flight("A", "B", at(6), 60);
  const FlightId dropped = airline.flight("B", "C", at(9), 60);
  const FlightId third = airline.flight("C", "B", at(12), 60);
  const FlightId last = airline.flight("B", "A", at(15), 60);
  for (Flight& flight : airline.data.flights) flight.today = airline.jet;
  Plan plan = airline.all_flown();
  plan[dropped] = {};
  const std::vector<Rotation> rotations = build_rotations(airline.build(), plan);
  ASSERT_EQ(rotations.size(), 2);
  EXPECT_THAT(rotations[0].flights, ::testing::ElementsAre(third, last));
  EXPECT_EQ(rotations[0].tomorrow, 1);
  EXPECT_THAT(rotations[1].flights, ::testing::ElementsAre(first));
  EXPECT_EQ(rotations[1].tomorrow, -1);
}

TEST(Rotations, AnyPlanHasOneOpenEndForEachAircraftLeftOver) {
  std::mt19937 dice(1);
  int open = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline = ruled_airline(seed, {.round_trips = 5});
    Plan plan = airline.today().value_or(airline.empty_plan());
    for (std::uint64_t n = 0; n <= seed % 8; ++n) {
      plan.at(dice() % plan.size()) = FleetId{static_cast<int>(dice() % 3) - 1};
    }
    int left_over = 0;
    for (const Timeline& timeline : timelines_of(airline, plan)) left_over += std::max(0, timeline.surplus());
    const std::vector<Rotation> rotations = build_rotations(airline, plan);
    Plan flown = airline.empty_plan();
    for (const Rotation& day : rotations) {
      AirportId place = day.starts_at;
      Minutes ready = 0;
      for (const FlightId flight : day.flights) {
        EXPECT_FALSE(std::exchange(flown[flight], day.fleet));
        EXPECT_EQ(std::exchange(place, airline.flights()[flight].destination), airline.flights()[flight].origin);
        EXPECT_LE(std::exchange(ready, airline.ready(flight, day.fleet)),
                  airline.flights()[flight].departure.minutes());
      }
      EXPECT_TRUE(day.tomorrow == -1 || rotations.at(day.tomorrow).starts_at == place);
    }
    EXPECT_EQ(flown, plan);
    EXPECT_EQ(std::ranges::count(rotations, -1, &Rotation::tomorrow), left_over);
    open += left_over;
  }
  EXPECT_GT(open, 300);
}

}  // namespace
}  // namespace skyloom::core::network::testing
