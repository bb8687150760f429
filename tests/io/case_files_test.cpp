#include "fixtures.hpp"
#include "io/case/workbook_export.hpp"
#include "io/system/output.hpp"
#include "io/system/size_limits.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::io::testing {
namespace {

struct CaseEdit {
  const char* file;
  const char* before;
  const char* after;
  const char* expected;
};

void expect_full_case(const CaseData& data) {
  const Case airline(data);
  const Flight& first = data.flights[FlightId{0}];
  // 21:30 at -04:00 is 01:30 UTC, and 21:05 the next day at +05:30 is 15:35 UTC.
  EXPECT_EQ(first.name, "007");
  EXPECT_EQ(first.departure.minutes(), at(1, 30));
  EXPECT_EQ(first.block, at(14, 5));
  EXPECT_EQ(data.flights[first.next].name, "1E5");
  EXPECT_EQ(first.number, "7");
  EXPECT_EQ(data.flights[FlightId{3}].name, "=late");
  EXPECT_EQ(data.flights[FlightId{3}].status, FlightStatus::candidate);
  EXPECT_EQ(data.flights[FlightId{4}].status, FlightStatus::mandatory);
  EXPECT_EQ(airline.alternatives(ChoiceId{0}), (std::vector{FlightId{2}, FlightId{3}}));
  EXPECT_EQ(airline.today(), (Plan{FleetId{0}, FleetId{0}, FleetId{1}, FleetId{}, FleetId{1}}));

  EXPECT_EQ(airline.cost(FlightId{0}, FleetId{0}), 9000.5 * 845 / 60 + 1200);
  EXPECT_FALSE(airline.cost(FlightId{0}, FleetId{1}));
  EXPECT_FALSE(airline.cost(FlightId{2}, FleetId{0}));
  EXPECT_EQ(airline.cost(FlightId{4}, FleetId{0}), 7000);
  EXPECT_EQ(airline.ready(FlightId{2}, FleetId{1}), at(13, 15) + 25);
  EXPECT_EQ(data.fleets.front().cost_per_aircraft, 25000);
  EXPECT_EQ(data.fleets.back().iata, "7M8");

  const Airport& hub = data.airports.front();
  EXPECT_EQ(std::tie(hub.timezone, hub.min_connect, hub.iata), std::tuple("America/New_York", 45, "JFK"));
  EXPECT_EQ(hub.position.value().longitude, -73.78);
  const Market& listed = data.markets.front();
  EXPECT_EQ(std::tie(listed.share, listed.size, listed.fare, listed.destination),
            std::tuple(0.45, 330, 120, AirportId{2}));
  EXPECT_EQ(data.markets[data.itineraries.front().market].name, "NYC-DEL");
  EXPECT_EQ(data.markets[data.itineraries.back().market].name, "India");
  EXPECT_EQ(data.itineraries.back().flights, (std::vector{FlightId{4}, FlightId{0}}));
  EXPECT_EQ(data.itineraries.front().demand, 250.5);
  EXPECT_DOUBLE_EQ(airline.net_fare(ItineraryId{0}), 900 * 0.92 - 4);
  EXPECT_EQ(data.recapture.at(0).rate, 0.3);
  EXPECT_EQ(data.corrections.at(1).dropped, (std::vector{ItineraryId{1}, ItineraryId{2}}));
  EXPECT_EQ(data.corrections.at(1).change, -20);
  EXPECT_EQ(data.competitors.at(0).block, 70);

  const Rule& rule = data.rules.at(0);
  EXPECT_EQ(rule.origins, (std::vector{AirportId{0}, AirportId{2}}));
  EXPECT_EQ(rule.destinations, std::vector{AirportId{1}});
  EXPECT_EQ(rule.airports, std::vector{AirportId{0}});
  EXPECT_EQ(rule.fleets, (std::vector{FleetId{1}, FleetId{0}}));
  EXPECT_EQ(rule.flights, (std::vector{FlightId{0}, FlightId{2}}));
  EXPECT_EQ(std::tie(rule.window.value().from, rule.window->to, rule.min, rule.max, rule.penalty),
            std::tuple(TimeOfDay(at(22)), TimeOfDay(at(6)), 0, 1, 500));
  EXPECT_EQ(std::tie(data.settings.name, data.settings.currency, data.settings.airline, data.settings.date),
            std::tuple("Test \"Air\"", "USD", "TA", "2025-07-01"));
  EXPECT_EQ(data.settings.qsi.at("one_stop"), 0.05);
}

TEST(CaseFiles, EveryColumnIsReadAndWritten) {
  Diagnostics warnings;
  const CaseData data = read_case(full_case(), warnings);
  expect_full_case(data);
  expect_full_case(read_case(case_files(data), warnings));
  EXPECT_EQ(describe(warnings), "");
}

TEST(CaseFiles, AWorkbookReadsBackAsCaseAndPlan) {
  const Case airline(read_quietly(full_case()));
  const Plan plan{FleetId{0}, FleetId{0}, FleetId{}, FleetId{1}, FleetId{1}};
  const ScratchFolder scratch;
  write_file(scratch.path / "all.xlsx", export_workbook(airline, plan));
  Diagnostics warnings;
  expect_full_case(read_case(scratch.path / "all.xlsx", warnings));
  EXPECT_EQ(read_plan(airline, scratch.path / "all.xlsx", warnings), plan);
  EXPECT_EQ(describe(warnings), "");
}

TEST(CaseFiles, SeededAirlinesKeepTheirTimesAcrossTheDateLine) {
  for (int seed = 0; seed < 50; ++seed) {
    CaseData data = tiny_airline(seed, {.all_market_kinds = false});
    data.airports.front().utc_offset = 15 * (seed * 7 % 105) - 12 * 60;
    const CaseData back = read_quietly(case_files(data));
    for (const FlightId id : data.flights.ids()) {
      EXPECT_EQ(back.flights[id].departure, data.flights[id].departure) << seed;
      EXPECT_EQ(back.flights[id].block, data.flights[id].block) << seed;
    }
    for (const MarketId id : data.markets.ids()) EXPECT_EQ(back.markets[id].share, data.markets[id].share);
  }
}

TEST(CaseFiles, DayOffsetsAndTheDateLine) {
  const CaseData data =
      read_quietly({{"airports.csv", "airport,utc_offset\nAKL,+12:00\nHNL,-10:00\n"},
                    {"fleets.csv", "fleet,aircraft,seats,turn_minutes,cost_per_hour\nw,1,1,1,1\n"},
                    {"flights.csv",
                     "Flight No,From,To,STD,STA\n"
                     "a,AKL,HNL,10:00,20:45-1\nb,AKL,HNL,10:00,20:45\nc,HNL,AKL,23:00,06:00+2\nd,HNL,AKL,24:00,0700\n"
                     "e,HNL,AKL,5,705\n"}},
                   CaseUse::timetable);
  std::vector<Minutes> blocks;
  for (const Flight& flight : data.flights) blocks.push_back(flight.block);
  EXPECT_EQ(blocks, (std::vector{at(8, 45), at(8, 45), at(9), at(9), at(9)}));
}

TEST(CaseFiles, OneMistakeGivesOneErrorWithItsPlace) {
  const std::vector<CaseEdit> edits{
      {"flights.csv", "back,BOS", "back,BOZ", "row 6, column origin: unknown airport \"BOZ\""},
      {"flights.csv", "optional,big", "optional,BIG", "did you mean \"big\"?"},
      {"flights.csv", "candidate", "canddate", "did you mean \"candidate\"?"},
      {"flights.csv", "13:00", "13", "row 6, column departure: \"13\" is ambiguous"},
      {"flights.csv", "13:00", "13:00+1", "a departure takes no day offset"},
      {"flights.csv", "14:10", "14:10+3", "not from -1 to +2"},
      {"flights.csv", "14:10", "12:00+0", "not after the departure"},
      {"flights.csv", "big,1E5", "big,NA", "lands at DEL, but its next flight \"NA\" leaves from NYC"},
      {"flights.csv", "big,1E5", "big,007", "its own next flight"},
      {"flights.csv", ",,morning,\n=late,NYC,BOS,08:35,09:45,candidate,,",
       ",back,morning,\n=late,NYC,BOS,08:35,09:45,candidate,,back", "already the next flight of \"NA\""},
      {"flights.csv", "departure", "Departure (UTC)", "is \"Departure (UTC)\" meant to be it?"},
      {"fleets.csv", "big,2,", "big,2.5,", "fleets.csv, row 2, column aircraft: \"2.5\" is not a whole number"},
      {"fleets.csv", "300", "-300", "column seats: \"-300\" is negative"},
      {"fleets.csv", "4200", "inf", "not a finite number"},
      {"airports.csv", "America/New_York", "America/NewYork", "did you mean \"America/New_York\"?"},
      {"airports.csv", "+05:30", "IST", "not a UTC offset"},
      {"airports.csv", "28.56", "128.56", "above the most allowed, 90"},
      {"itineraries.csv", "a,,007", "a,,7", "unknown flight \"7\": it is not in flights.csv; did you mean \"007\"?"},
      {"itineraries.csv", "d,India", "a,India",
       "row 5, column itinerary: duplicate itinerary \"a\": it is also in row 2"},
      {"itineraries.csv", "back 007", "007 back", "\"007\" (NYC to DEL) and \"back\" (BOS to NYC) do not join"},
      {"itineraries.csv", "back 007", "007 1E5 007", "in the itinerary twice"},
      {"itineraries.csv", "back 007", "NA back 007", "the market \"India\" needs a share"},
      {"markets.csv", "0.45", "45", "write a fraction"},
      {"markets.csv", "0.45", "0", "must be above 0"},
      {"costs.csv", "forbidden", "forbiden", "did you mean \"forbidden\"?"},
      {"costs.csv", "back,big", "NA,big", "row 2 has the same pair"},
      {"turns.csv", "BOS", "SFO", "unknown airport"},
      {"recapture.csv", "b,c", "b,a", "must be in the same market"},
      {"recapture.csv", "0.3", "1.3", "above the most allowed, 1"},
      {"corrections.csv", "b c,c", "b a,c", "must be in the same market"},
      {"corrections.csv", "b c,c", "b,c", "row 2 has the same term"},
      {"corrections.csv", "b c,c", "b b,c", "listed twice"},
      {"rules.csv", "departures", "takeoffs", "is not one of departures, arrivals"},
      {"rules.csv", ",0,1,", ",2,1,", "above the max"},
      {"case.toml", "date = 2025-07-01", "", "needs the case's date"},
      {"case.toml", "2025-07-01", "\"01/07/2025\"", "case.toml, row 4: the date \"01/07/2025\" is ambiguous"},
      {"case.toml", "0.08", "8", "from 0 to 1"},
      {"case.toml", "0.05", "nan", "\"qsi.one_stop\" must be a finite number"},
      {"case.toml", "\"USD\"", "USD", "row 2: this is not valid TOML"}};
  for (const CaseEdit& edit : edits) {
    const std::string text = refusal([&] { read_quietly(edited_case(edit.file, edit.before, edit.after)); });
    EXPECT_THAT(text, HasSubstr(edit.expected));
    EXPECT_EQ(text.find("\nerror"), std::string::npos) << text;
    EXPECT_EQ(text.find(" times)"), std::string::npos) << text;
  }
}

TEST(CaseFiles, DoubtsAreWarnings) {
  const std::vector<CaseEdit> edits{
      {"flights.csv", "status", "staus", "the column \"staus\" is ignored; did you mean \"status\"?"},
      {"flights.csv", "21:05+1", "08:05+1", "1 h 05 min is absurd for the 11"},
      {"flights.csv", "14:10", "12:55", "23 h 55 min is absurd for BOS to NYC"},
      {"flights.csv", "candidate,", "candidate,big", "is a candidate, but has a fleet"},
      {"airports.csv", "NYC,,", "NYC,-05:00,", "America/New_York is at -04:00 on 2025-07-01"},
      {"airports.csv", "-04:00", "", "taken to be on UTC"},
      {"markets.csv", "120\n", "120\nX-Y,0.5\n", "the market \"X-Y\" has no itinerary"},
      {"markets.csv", "NYC,BOS", "NYC,SFO", "unknown airport \"SFO\""},
      {"case.toml", "currency", "curency", "did you mean \"currency\"?"}};
  for (const CaseEdit& edit : edits) {
    Diagnostics warnings;
    read_case(edited_case(edit.file, edit.before, edit.after), warnings);
    EXPECT_THAT(describe(warnings), HasSubstr(edit.expected));
  }
}

TEST(CaseFiles, FaultsOfAllTablesComeAtOnce) {
  CaseFiles files = edited_case("fleets.csv", "300", "many");
  files["turns.csv"] = "airport,fleet\n";
  files["rule.csv"] = files.extract("rules.csv").mapped();
  files.erase("flights.csv");
  const std::string text = refusal([&] { read_quietly(files); });
  for (const char* part : {"\"many\"", "\"turn_minutes\" is missing", "no table of flights", "be called rules.csv?"}) {
    EXPECT_THAT(text, HasSubstr(part));
  }
  EXPECT_EQ(text.find("unknown flight"), std::string::npos);
}

TEST(CaseFiles, DemandIsItinerariesOrMarketSizes) {
  CaseFiles files = full_case();
  for (const char* file : {"itineraries.csv", "recapture.csv", "corrections.csv", "airports.csv"}) files.erase(file);
  files["markets.csv"] = "market,size,fare\nNYC-BOS,330,120\n";
  const CaseData data = read_quietly(files);
  EXPECT_EQ(data.airports[data.markets.at(0).destination].name, "BOS");
  EXPECT_FALSE(case_files(data).contains("itineraries.csv"));
  files["markets.csv"] = "market,size\nNYC-BOS,330\n";
  EXPECT_THAT(refusal([&] { read_quietly(files); }), HasSubstr("needs its fare too"));
  files["markets.csv"] = "market,size,fare\nNYC-SFO,330,120\n";
  EXPECT_THAT(refusal([&] { read_quietly(files); }), HasSubstr("the case has no demand"));
}

TEST(CaseFiles, TablesSavedAlikeShareTheirDecimalMark) {
  CaseFiles files = full_case();
  files["costs.csv"] = "flight;fleet;cost\nback;big;7.000\n";
  EXPECT_THAT(refusal([&] { read_quietly(files); }), HasSubstr("it may mean 7 or 7000"));
  files["recapture.csv"] = "from;to;rate\nb;c;0,3\n";
  EXPECT_EQ(read_quietly(files).costs.at(0).cost, 7000);
}

TEST(CaseFiles, TooManyFleetsAreRefused) {
  CaseFiles files = full_case();
  for (std::size_t n = 0; n < kMaxFleets; ++n) files["fleets.csv"] += std::to_string(n) + ",1,1,1,1\n";
  EXPECT_THAT(refusal([&] { read_quietly(files); }), HasSubstr("202 fleets are more than the limit of 200"));
}

TEST(Plans, OmittedFlightsAreNotFlownAndUnknownOnesAreFaults) {
  const Case airline(read_quietly(full_case()));
  Diagnostics warnings;
  const Plan expected{FleetId{}, FleetId{}, FleetId{}, FleetId{1}, FleetId{}};
  EXPECT_EQ(read_plan(airline, "p.csv", "My plan\nEquipment;Flight\n737 MAX;'=late\n;NA\n", warnings), expected);
  const char* outdated = "flight,fleet\n=late,737 MAX\ngone,big\nNA,retired\n";
  EXPECT_THAT(refusal([&] { read_plan(airline, "p.csv", outdated, warnings); }),
              HasSubstr("p.csv, row 3, column flight: unknown flight \"gone\""));
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(read_plan(airline, "p.csv", outdated, warnings, true), expected);
  EXPECT_EQ(warnings.size(), 2U);
  EXPECT_THAT(refusal([&] { read_plan(airline, "p.csv", "flight,fleet\nNA,\nNA,big\n", warnings, true); }),
              HasSubstr("duplicate flight"));
}

}  // namespace
}  // namespace skyloom::core::io::testing
