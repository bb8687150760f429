#include "domain/time.hpp"

#include <gtest/gtest.h>

#include <concepts>
#include <type_traits>

#include "support/tiny_airline.hpp"

namespace skyloom::core {
namespace {

static_assert(!std::is_constructible_v<PeriodTime, Minutes>, "no period is a default");
static_assert(!std::is_constructible_v<PeriodTime, TimeOfDay> && !std::is_constructible_v<TimeOfDay, PeriodTime>);
static_assert(!std::convertible_to<Minutes, TimeOfDay> && !std::convertible_to<PeriodTime, Minutes>);

TEST(Time, WholePeriodsRoundDown) {
  EXPECT_EQ(whole_periods(-1, kWeek), -1);
  EXPECT_EQ(whole_periods(kWeek - 1, kWeek), 0);
  EXPECT_EQ(whole_periods(kWeek, kDay), 7);
}

TEST(Time, AClockForgetsTheDayAndAPeriodDoesNot) {
  const PeriodTime monday(at(1), kWeek);
  const PeriodTime tuesday(kDay + at(1), kWeek);
  EXPECT_LT(monday, tuesday);
  EXPECT_EQ(monday.local(at(-5)), tuesday.local(at(-5)));
  EXPECT_EQ(clock_text(monday.local(at(-5))), "20:00");
  EXPECT_EQ(monday.since(at(2), kWeek), kWeek - 60);
  EXPECT_EQ(tuesday.since(at(2), kWeek), at(23));
  EXPECT_EQ(PeriodTime(-30, kWeek).minutes(), 10'050);
}

TEST(Time, AThroughFlightHoldsItsAircraftUntilItsOwnDay) {
  AirlineBuilder builder;
  builder.data.period = kWeek;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 1000);
  const FlightId sunday = builder.flight("A", "B", 6 * kDay + at(8), 60);
  const FlightId tuesday = builder.flight("B", "A", kDay + at(10), 60);
  builder.data.flights[sunday].next = tuesday;
  EXPECT_EQ(builder.build().ready(sunday, jet), 8 * kDay + at(10));
}

}  // namespace
}  // namespace skyloom::core
