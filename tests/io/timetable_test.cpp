#include "io/timetable/timetable.hpp"

#include <gtest/gtest.h>

#include "io/fixtures.hpp"

namespace skyloom::core::io::testing {
namespace {

/// The flights of the week from Monday, 8 June 2026, each as its day, origin, departure and block time.
std::vector<std::string> drafted_flights(std::string_view table) {
  const Date monday{std::chrono::year(2026) / 6 / 8};
  Diagnostics warnings;
  const Case draft(
      import_table("timetable.csv", table, {.dates = {monday, monday + std::chrono::days(6)}}, warnings).data);
  std::vector<std::string> flights;
  for (const FlightId id : draft.flights().ids()) {
    const Flight& flight = draft.flights()[id];
    flights.push_back(std::to_string(flight.day) + ' ' + draft.airports()[flight.origin].name + ' ' +
                      clock_text(draft.local_departure(id)) + ' ' + std::to_string(flight.block));
  }
  return flights;
}

TEST(Timetable, APatternHoldsOnItsDaysBetweenItsDates) {
  EXPECT_THAT(drafted_flights("Carrier,Flight No,From,To,STD,STA,Days of Operation,Eff Date,Disc Date,Equip,Seats\n"
                              "XX,101,AAA,BBB,0700,0820,1.3.5..,2026-03-29,2026-06-10,E90,100\n"
                              "XX,102,BBB,AAA,2330,0050,1.3....,2026-03-29,2026-10-24,E90,100\n"),
              ::testing::UnorderedElementsAre("1 AAA 07:00 80", "3 AAA 07:00 80", "1 BBB 23:30 80", "3 BBB 23:30 80"));
}

TEST(Timetable, ADatedRowHasItsScheduledTimes) {
  EXPECT_THAT(
      drafted_flights(
          "date,uniqueCarrier,flightNum,tailNum,origin,destination,depTime,crsDepTime,arrTime,crsArrTime,model\n"
          "2026-06-10,XX,101,N1,AAA,BBB,712,700,831,820,E90\n"
          "2026-06-11,XX,102,N1,BBB,AAA,905,900,1031,1015,E90\n"
          "2026-06-15,XX,101,N1,AAA,BBB,712,700,831,820,E90\n"),
      ::testing::UnorderedElementsAre("3 AAA 07:00 80", "4 BBB 09:00 75"));
}

TEST(Timetable, ATableWithoutTimesIsRefused) {
  EXPECT_THAT(refusal([] { drafted_flights("Flight No,From,To\n101,AAA,BBB\n"); }), HasSubstr("departure"));
}

}  // namespace
}  // namespace skyloom::core::io::testing
