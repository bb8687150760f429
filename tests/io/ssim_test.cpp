#include "io/ssim/ssim.hpp"

#include <algorithm>
#include <random>

#include "fixtures.hpp"
#include "io/draft/draft_case.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::io::testing {
namespace {

/// A record from its first columns, with more text at the given columns, which count from 1.
std::string record(std::string start, const std::vector<std::pair<std::size_t, std::string>>& more = {}) {
  start.resize(200, ' ');
  for (const auto& [column, text] : more) start.replace(column - 1, text.size(), text);
  return start + "\n";
}

std::string ssim_file(const std::string& carrier, const std::string& records) {
  return record("1AIRLINE STANDARD SCHEDULE DATA SET") + record(carrier) + records + record("5 XX");
}

/// Each flight as `id route local times block fleet >next`, in order of text.
std::vector<std::string> schedule_of(const Case& airline, const Plan& plan, bool with_ids = true) {
  std::vector<std::string> lines;
  for (const FlightId id : plan.ids()) {
    const Flight& flight = airline.flights()[id];
    if (!plan[id]) continue;
    const std::string next = !flight.next ? ""
                             : with_ids   ? " >" + airline.flights()[flight.next].name
                                          : " >" + clock_text(airline.local_departure(flight.next));
    lines.push_back((with_ids ? flight.name + " " : "") + airline.airports()[flight.origin].name + "-" +
                    airline.airports()[flight.destination].name + " " + clock_text(airline.local_departure(id)) + " " +
                    clock_text(airline.local_arrival(id)) + " " + std::to_string(flight.block) + " " +
                    airline.fleets()[plan[id]].name + next);
  }
  std::ranges::sort(lines);
  return lines;
}

struct ImportedDay {
  Diagnostics warnings;
  SsimImport result;
  Case airline;

  ImportedDay(const std::string& bytes, const std::string& date, const std::string& code = "")
      : result(import_ssim("s.ssim", bytes, {date, code}, warnings)),
        airline(read_quietly(draft_files(result.data), CaseUse::timetable)) {}
  std::vector<std::string> schedule(bool ids = true) const { return schedule_of(airline, *airline.today(), ids); }
};

using Lines = std::vector<std::string>;

// 2 June 2025 is a Monday.
const char* const kOut = "3 XX   100101J02JUN2529JUN251234567 AMS08000800+0200  LHR08200820+0100  320";
const char* const kBack = "3 XX   110101J02JUN2529JUN251234567 LHR09000900+0100  AMS11200920+0200  320";

TEST(SsimImport, DraftsACase) {
  const ImportedDay day(ssim_file("2LXX", record(kOut, {{173, "C12Y150VV32A"}}) + record(kBack)), "2025-06-02");
  EXPECT_EQ(day.schedule(), (Lines{"XX10 AMS-LHR 08:00 08:20 80 320", "XX11 LHR-AMS 09:00 11:20 80 320"}));
  // One aircraft flies both if it turns within the 40 minutes at LHR.
  const Fleet& fleet = day.airline.fleets().at(0);
  EXPECT_EQ(std::tie(fleet.aircraft, fleet.seats, fleet.turn), std::tuple(1, 162, 40));
  EXPECT_EQ(describe(day.warnings).find("balance"), std::string::npos);
  EXPECT_THAT(describe(ImportedDay(ssim_file("2LXX", record(kOut)), "2025-06-02").warnings),
              HasSubstr("does not balance (arrivals less departures: AMS -1, LHR +1)"));
}

TEST(SsimImport, HonoursPeriodsDaysAndFortnights) {
  const std::string file = ssim_file("2LXX", record(kOut, {{22, "00XXX00"}}) + record(kBack, {{29, "1  4   2"}}));
  std::vector<int> both;
  for (int date = 2; date <= 30; ++date) {
    if (ImportedDay(file, "2025-06-" + std::to_string(date)).result.counts.flights == 2) both.push_back(date);
  }
  EXPECT_EQ(both, (std::vector{2, 5, 16, 19}));
  EXPECT_THAT(refusal([&] { ImportedDay(file, "2025-06-01"); }), HasSubstr("runs from 2025-06-02 to an open end"));
}

TEST(SsimImport, TakesTheLocalDate) {
  // Monday 23:30 UTC is Tuesday 08:30 in Tokyo, and Monday 02:00 UTC is Sunday 19:00 in Los Angeles.
  const std::string utc =
      ssim_file("2U9W", record("3 9W    10101J02JUN2502JUN251       HND23302330+0900  LAX09300930-0700  77W") +
                            record("3A9W    20101J02JUN2502JUN251       LAX02000200-0700  HND13301330+0900  77W"));
  EXPECT_EQ(ImportedDay(utc, "2025-06-03").schedule(), Lines{"9W1 HND-LAX 08:30 02:30 600 77W"});
  EXPECT_EQ(ImportedDay(utc, "2025-06-01").schedule(), Lines{"9W2A LAX-HND 19:00 22:30 690 77W"});
  const std::string midnight =
      ssim_file("2LXX", record("3 XX    10101J02JUN2502JUN251       AMS24002400+0200  LHR00200020+0100  320"));
  EXPECT_EQ(ImportedDay(midnight, "2025-06-03").schedule(), Lines{"XX1 AMS-LHR 00:00 00:20 80 320"});
}

TEST(SsimImport, DateVariationsAreStatedOrInferred) {
  const char* leg = "3 XX    10101J02JUN2502JUN251       AKL10001000+1200  HNL20452045-1000  789";
  const auto block = [&](const char* variations) {
    const ImportedDay day(ssim_file("2LXX", record(leg, {{193, variations}})), "2025-06-02");
    return day.airline.flights().at(0).block;
  };
  EXPECT_EQ(block("0A"), at(8, 45));
  EXPECT_EQ(block("  "), at(8, 45));
  EXPECT_EQ(block("00"), at(32, 45));
}

TEST(SsimImport, ALegAfterMidnightLeavesOnItsOwnDate) {
  const std::string first = record("3 XX    10101J02JUN2502JUN251       AMS22002200+0200  ATH02000200+0300  320");
  const char* second = "3 XX    10102J02JUN2502JUN251       ATH03000300+0300  CAI05000500+0300  320";
  const std::string third = "3 XX    10103J03JUN2503JUN25 2      CAI06000600+0300  JED08000800+0300  320";
  const std::string own_dates = record(second, {{15, "03JUN2503JUN25 2"}, {193, "11"}}) + record(third, {{193, "11"}});
  const std::string flight_dates = record(second) + record(third, {{15, "02JUN2502JUN251 "}});
  for (const std::string& later : {own_dates, flight_dates}) {
    const std::string file = ssim_file("2LXX", first + later);
    EXPECT_EQ(ImportedDay(file, "2025-06-02").schedule(), Lines{"XX1 AMS-ATH 22:00 02:00 180 320"});
    EXPECT_EQ(ImportedDay(file, "2025-06-03").schedule(),
              (Lines{"XX1-ATH ATH-CAI 03:00 05:00 120 320 >XX1-CAI", "XX1-CAI CAI-JED 06:00 08:00 120 320"}));
  }
}

TEST(SsimImport, AccountsForEveryLeg) {
  const std::string own = record(kOut) + record("4 XX   100101J", {{31, "010AMSLHRYY 7010"}}) + record(kOut) +
                          record(kBack, {{14, "F"}}) + record(kBack, {{6, "  12"}, {29, " 2     "}}) +
                          record(kOut, {{6, "7001"}}) + record(kBack, {{6, "7001"}, {12, "02"}}) +
                          record("4 XX 70010101J", {{31, "050AMSLHRYY    1"}});
  const std::string file = ssim_file("2LXX", own + record("5 XX") + record("2LYY") + record(kOut, {{3, "YY"}}));
  const ImportedDay day(file, "2025-06-02", "xx");
  EXPECT_EQ(day.schedule(), (Lines{"XX10 AMS-LHR 08:00 08:20 80 320", "XX7001 LHR-AMS 09:00 11:20 80 320"}));
  EXPECT_EQ(day.airline.data().competitors.at(0).airline, "YY");
  EXPECT_EQ(describe(day.result.counts),
            "Of 7 leg records, imported 2 as flights and 1 as competitors' flights.\nSkipped: 1 on other dates, "
            "1 cargo or other non-passenger, 1 codeshare duplicates, 1 repeated records.");
  EXPECT_THAT(refusal([&] { ImportedDay(file, "2025-06-02"); }),
              HasSubstr("--airline; the legs by airline are XX (2)"));
}

TEST(SsimImport, TakesAnyLineEndOrNone) {
  const Lines records{"1AIRLINE STANDARD SCHEDULE DATA SET", std::string(200, '0'), "2LXX", kOut, "5 XX"};
  Lines files{"", "", "\xEF\xBB\xBF"};
  for (const std::string& line : records) {
    files[0] += record(line).substr(0, 200);
    files[1] += line + "\r";
    files[2] += line + "\r\n\r\n";
  }
  for (const std::string& file : files) EXPECT_EQ(ImportedDay(file, "2025-06-02").result.counts.flights, 1);
}

TEST(SsimImport, NamesFaultyRecords) {
  const auto fault = [](const std::string& file) { return refusal([&] { ImportedDay(file, "2025-06-02"); }); };
  const std::string text = fault(ssim_file("2LXX", record(kOut, {{44, "0860"}}) + record(kBack, {{15, "31JUN25"}})));
  EXPECT_THAT(text, HasSubstr("s.ssim, row 3, column 44-47: the time \"0860\""));
  EXPECT_THAT(text, HasSubstr("row 4, column 15-21: the date \"31JUN25\""));
  EXPECT_THAT(fault(ssim_file("2LXX", std::string(kOut, 50) + "\n")), HasSubstr("is not complete"));
  EXPECT_THAT(fault(record(kOut)), HasSubstr("local or UTC"));
  EXPECT_THAT(fault("flight,origin\n"), HasSubstr("not an SSIM"));
  EXPECT_THAT(describe(ImportedDay(record("2LXX") + record(kOut), "2025-06-02").warnings), HasSubstr("cut short"));
}

TEST(SsimExport, WritesTheStandardsColumns) {
  const Case airline(read_quietly(full_case()));
  Diagnostics warnings;
  const std::string file = export_ssim(airline, *airline.today(), {"2025-07-01", "2025-11-30"}, warnings);
  EXPECT_EQ(file.size(), 25U * 201);
  // New York's clocks go back on 2 November, so each of the four flights has two variations.
  EXPECT_THAT(file, HasSubstr(record("3 TA    70201J02NOV2530NOV251234567 NYC21302130-0500  DEL22052205+0530  77W",
                                     {{138, "TA    8"}, {173, "Y300"}, {193, "01000008"}})));
  EXPECT_THAT(file, HasSubstr(record("3 TA    70101J01JUL2501NOV251234567 NYC21302130-0400  DEL21052105+0530  77W",
                                     {{138, "TA    8"}, {173, "Y300"}, {193, "01000007"}})));
  EXPECT_THAT(file, HasSubstr(record("5 TA", {{188, "000010E000011"}})));
  EXPECT_THAT(describe(warnings), HasSubstr("free flight numbers were given to NA, back"));
  EXPECT_THAT(describe(warnings), HasSubstr("give a time zone that agrees with the offset for DEL, BOS"));
  EXPECT_THAT(describe(warnings), HasSubstr("which import does not read, for 007"));
}

TEST(SsimExport, RefusesWhatDoesNotFit) {
  const auto fault = [](const CaseFiles& files, const SsimExportOptions& options = {}) {
    const Case airline(read_quietly(files));
    Diagnostics warnings;
    return refusal([&] { export_ssim(airline, *airline.today(), options, warnings); });
  };
  EXPECT_THAT(fault(edited_case("fleets.csv", "7M8", "")), HasSubstr("in this column for 737 MAX"));
  EXPECT_THAT(fault(edited_case("flights.csv", ",,7\n", ",,12345\n")), HasSubstr("007 (\"12345\")"));
  EXPECT_THAT(fault(full_case(), {"2025-07-02", "2025-07-01"}), HasSubstr("before it starts"));
  EXPECT_THAT(fault(full_case(), {"2080-01-01"}), HasSubstr("1970 to 2069"));
}

TEST(SsimExport, SeededPlansImportAsTheSameSchedule) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 dice(seed);
    CaseData data = tiny_airline(seed, {.round_trips = 5});
    for (Airport& airport : data.airports) {
      airport.name += "XX";
      airport.utc_offset = static_cast<int>(dice() % 49) * 30 - 11 * 60;
    }
    data.fleets.front().name = "E90";
    data.fleets.back().name = "320";
    Plan plan(data.flights.size());
    for (std::size_t out = 0; out < plan.size(); out += 2) {
      if (out > 0 && dice() % 4 == 0) continue;
      plan[FlightId{out}] = plan[FlightId{out + 1}] = FleetId{static_cast<int>(dice() % 2)};
      if (dice() % 2 == 0) data.flights[FlightId{out}].next = FlightId{out + 1};
    }
    const Case airline(data);
    Diagnostics warnings;
    const std::string file = export_ssim(airline, plan, {"2025-06-02", "2025-06-04"}, warnings);
    for (const char* date : {"2025-06-02", "2025-06-04"}) {
      EXPECT_EQ(ImportedDay(file, date).schedule(false), schedule_of(airline, plan, false)) << seed << " " << date;
    }
  }
}

}  // namespace
}  // namespace skyloom::core::io::testing
