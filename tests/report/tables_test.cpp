#include <gmock/gmock.h>

#include <sstream>

#include "io/tables/csv_writer.hpp"
#include "report/changes.hpp"
#include "report/result_files.hpp"
#include "report/worked_result.hpp"
#include "report/working_day.hpp"

namespace skyloom::core::report::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

/// The lines of a table below its header.
std::vector<std::string> rows_of(const std::string& table) {
  std::vector<std::string> rows;
  std::istringstream lines(table);
  for (std::string line; std::getline(lines, line);) rows.push_back(line.substr(0, line.find('\r')));
  rows.erase(rows.begin());
  return rows;
}

TEST(ResultTables, PlanNamesEachDecisionAndLeavesUnflownFiguresBlank) {
  const Case airline(worked_case());
  Result result = worked_result(airline);
  result.estimated_gain = {std::nullopt, std::nullopt, -500.0, std::nullopt, 12.5};
  result.network_values.flights = {{}, NetworkValue{9000, true}, {}, NetworkValue{-1.5, false}, {}};
  result.change_groups = {{{FlightId{1}}, 4500}, {{FlightId{2}, FlightId{3}}, std::nullopt}};
  EXPECT_THAT(
      rows_of(result_file(airline, result, "plan.csv")),
      ElementsAre(
          "KEEP,small,AAA,CCC,08:00,09:00,optional,small,kept,100,82,0.82,0,0,8200,1000,7200,,,,,",
          "SWAP,large,AAA,BBB,09:00,10:00,optional,small,re-fleeted,150,150,1,10,100,15000,1500,13500,,1,9000,exact,",
          "DROP,,AAA,BBB,10:00,11:00,optional,small,dropped,,,,,,,,,-500,2,,,",
          "ADD,small,AAA,BBB,11:00,12:00,candidate,,added,100,60,0.6,0,0,6000,1000,5000,,2,-1.5,estimate,",
          "IDLE,,AAA,BBB,12:00,13:00,candidate,,not flown,,,,,,,,,12.5,,,,"));
  EXPECT_THAT(rows_of(result_file(airline, result, "change_groups.csv")), ElementsAre("1,4500,1,0,0,1", "2,,2,1,1,0"));
}

TEST(ResultTables, FiguresAreRoundedAsPrintfRoundsThem) {
  io::CsvWriter csv({"figure"});
  // 0.00005 and 0.00015 lie just above and just below halfway.
  for (const double value : {0.0, -0.00004, 0.05, -0.0001, 100.0, 9.99996, -1234.56789, 0.00005, 0.00015, 3e15}) {
    csv.number(value, 4).end_row();
  }
  EXPECT_THAT(rows_of(csv.str()), ElementsAre("0", "0", "0.05", "-0.0001", "100", "10", "-1234.5679", "0.0001",
                                              "0.0001", "3000000000000000"));
}

TEST(ResultTables, ArrivalsCarryTheirDayAcrossMidnightAndTheDateLine) {
  CaseData data = worked_case();
  const Flight& keep = data.flights[FlightId{0}];
  data.airports[keep.origin].utc_offset = at(13);        // KEEP leaves at 21:00, and DROP at 23:00.
  data.airports[keep.destination].utc_offset = at(-10);  // 09:00 UTC is 23:00 of the day before.
  data.airports[data.flights[FlightId{2}].destination].utc_offset = at(13);
  const Case airline(data);
  const auto rows = rows_of(result_file(airline, worked_result(airline), "plan.csv"));
  EXPECT_THAT(rows[0], HasSubstr(",21:00,23:00-1,"));
  EXPECT_THAT(rows[2], HasSubstr(",23:00,00:00+1,"));
}

TEST(ResultTables, NamesNeverBecomeFormulas) {
  CaseData data = worked_case();
  data.flights[FlightId{0}].name = "=1+1";
  data.markets[MarketId{0}].name = "@SUM(A1)";
  const Case airline(data);
  const ResultFiles files = result_files(airline, worked_result(airline));
  EXPECT_THAT(rows_of(files.at("plan.csv"))[0], StartsWith("'=1+1,"));
  EXPECT_THAT(rows_of(files.at("itineraries.csv"))[0], StartsWith("on KEEP,'@SUM(A1),'=1+1,"));
  EXPECT_THAT(rows_of(files.at("markets.csv"))[0], StartsWith("'@SUM(A1),"));
}

TEST(ResultTables, MarketsSumTheirItinerariesAtNetFares) {
  CaseData data = worked_case();
  data.settings.cost_per_passenger = 10;
  const Case airline(data);
  // AAA-BBB: 160 + 60 ask and 210 board, at 90 each. Today 105 board.
  EXPECT_THAT(rows_of(result_file(airline, worked_result(airline), "markets.csv")),
              ElementsAre("AAA-CCC,1,1,82,82,0,0,7380,80,7200", "AAA-BBB,4,2,220,210,10,0,18900,105,9450"));
}

TEST(ResultTables, ComparisonHasTodayAndSaysWhichModelIsInfeasible) {
  const Case airline(worked_case());
  const std::vector<Result> results{{.status = Status::infeasible, .model = Model::fam, .seconds = 0.25},
                                    worked_result(airline)};
  EXPECT_THAT(rows_of(comparison_files(airline, results).at("compare.csv")),
              ElementsAre(StartsWith("today,15500,,,3,1,,evaluated,,,,yes,18500,0,3000,0,2,2,"),
                          "fam,,,,,,0.25,infeasible,,,,,,,,,,,,,,,,",
                          StartsWith("asd,25700,26000,300,3,3,1.5,feasible,10200,26520,0.02,yes,29200,0,3500,0,2,0,")));
}

TEST(Changes, GainsByDecisionAddUpToTheGain) {
  const Case airline(worked_case());
  const Result result = worked_result(airline);
  const ByDecision<double> gains = gain_by_decision(airline, *result.plan, *result.today);
  // 200 + 4,500 + 500 + 5,000 = 25,700 - 15,500.
  EXPECT_EQ(gains[Decision::kept], 200);
  EXPECT_EQ(gains[Decision::refleeted], 4500);
  EXPECT_EQ(gains[Decision::dropped], 500);
  EXPECT_EQ(gains[Decision::added], 5000);
}

TEST(WorkingDay, AnEveningAfterMidnightUtcStaysWithItsMorning) {
  AirlineBuilder builder;
  const FleetId fleet = builder.fleet("jet", 3, 100, 30, 1000);
  const FlightId morning = builder.flight("HUB", "AAA", at(13), 120);  // 08:00 at the hub.
  const FlightId evening = builder.flight("AAA", "HUB", at(1), 120);   // 20:00.
  builder.data.airports[builder.airport("HUB")].utc_offset = at(-5);
  builder.data.flights[morning].name = "morning";
  builder.data.flights[evening].name = "evening";
  const Case airline = builder.build();
  ASSERT_EQ(working_day(airline).start.minutes(), at(8));

  // From 00:00 UTC, one aircraft flies out, the next flies back, and a third rests.
  Result result{.plan = Evaluation{}};
  result.plan->rotations = {{fleet, {morning}, builder.airport("HUB"), 1},
                            {fleet, {evening}, builder.airport("AAA"), 2},
                            {fleet, {}, builder.airport("HUB"), 0}};
  EXPECT_THAT(rows_of(result_file(airline, result, "rotations.csv")),
              ElementsAre("1,jet,1,morning,HUB,AAA,08:00,15:00,2,", "1,jet,2,evening,AAA,HUB,01:00,22:00-1,2,",
                          "2,jet,,,HUB,HUB,,,3,", "3,jet,,,HUB,HUB,,,1,"));
}

}  // namespace
}  // namespace skyloom::core::report::testing
