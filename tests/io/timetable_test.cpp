#include "io/timetable/timetable.hpp"

#include <gtest/gtest.h>

#include "io/fixtures.hpp"
#include "io/tables/accents.hpp"
#include "io/tables/time_zones.hpp"
#include "io/tables/zone_rule.hpp"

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

TEST(Timetable, ARefusedTableStillHasAnOutline) {
  const TableOutline outline = outline_table(
      "t.csv", "Flight;Mista;To;Date\nXX1;AAA;BBB;2026-06-10\nYY1;AAA;BBB;2026-06-01\nXX2;BBB;AAA;2026-06-30\n", {});
  EXPECT_EQ(outline.headings, (Headings{{"Flight", "flight"}, {"Mista", ""}, {"To", "destination"}, {"Date", "date"}}));
  EXPECT_EQ(outline.carriers, (std::map<std::string, int>{{"XX", 2}, {"YY", 1}}));
  ASSERT_TRUE(outline.span);
  EXPECT_EQ(date_text(outline.span->first) + ' ' + date_text(outline.span->last), "2026-06-01 2026-06-30");
}

TEST(Timetable, AnAccentMakesOneCodeHoweverItIsStored) {
  EXPECT_THAT(drafted_flights("Flight,From,To,STD,STA,days\n1,ZU\u0308R,AAA,0700,0800,1\n2,Z\u00DCR,AAA,0900,1000,1\n"),
              ::testing::ElementsAre("1 Z\u00DCR 07:00 60", "1 Z\u00DCR 09:00 60"));
  EXPECT_EQ(with_joined_accents("Hue\u0302\u0301 q\u0301 \u0301"), "Hu\u1EBF q\u0301 \u0301");
}

TEST(Timetable, AZonesClosingRuleGivesItsOffsets) {
  const auto offset = [](std::string_view rule, std::string_view day, int minutes) {
    return offset_by_rule(rule, parse_date(day).value() + std::chrono::minutes(minutes));
  };
  // Europe's clocks change at 01:00 UTC on 29 March and 25 October 2026. Ireland counts its winter as the exception.
  for (const auto& [rule, winter] :
       {std::pair{"CET-1CEST,M3.5.0,M10.5.0/3", 60}, std::pair{"IST-1GMT0,M10.5.0,M3.5.0/1", 0},
        std::pair{"<-02>2<-01>,M3.5.0/-1,M10.5.0/0", -120}}) {
    EXPECT_EQ(offset(rule, "2026-03-29", 59), winter) << rule;
    EXPECT_EQ(offset(rule, "2026-03-29", 60), winter + 60) << rule;
    EXPECT_EQ(offset(rule, "2026-10-25", 59), winter + 60) << rule;
    EXPECT_EQ(offset(rule, "2026-10-25", 60), winter) << rule;
  }
  EXPECT_EQ(offset("<+1030>-10:30<+11>-11,M10.1.0,M4.1.0", "2026-01-15", 0), 660);
  EXPECT_EQ(offset("IST-5:30", "2026-01-15", 0), 330);
  EXPECT_EQ(offset("CET-1CEST,M13.5.0", "2026-01-15", 0), std::nullopt);
  // Not even a fat file lists this year.
  EXPECT_EQ(zone_offset("Europe/Paris", parse_date("2060-07-01").value()), 120);
  EXPECT_EQ(zone_offset("Australia/Sydney", parse_date("2060-07-01").value()), 600);
}

}  // namespace
}  // namespace skyloom::core::io::testing
