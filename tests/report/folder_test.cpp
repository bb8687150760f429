#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "domain/diagnostics.hpp"
#include "io/case/case_files.hpp"
#include "report/result_files.hpp"
#include "report/worked_result.hpp"

namespace skyloom::core::report::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::UnorderedElementsAre;

class ResultFolder : public ::testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  nlohmann::json summary_of(const Result& found) const {
    return nlohmann::json::parse(result_file(airline, found, "summary.json"));
  }
  std::vector<std::string> listing() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) names.push_back(entry.path().filename());
    return names;
  }

  const Case airline{worked_case()};
  Result result = worked_result(airline);
  const Result unsolved{.status = Status::infeasible, .notes = {"AAA does not balance"}};
  const std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("skyloom-report-" + std::to_string(getpid()));
};

TEST_F(ResultFolder, SummaryHoldsTheJudgedFiguresBesideTodays) {
  const nlohmann::json summary = summary_of(result);
  const auto expected = nlohmann::json::parse(R"({
    "format_version": 1, "status": "feasible", "stop": "time_limit", "model": "asd", "flyable": true,
    "contribution": 25700, "revenue": 29200, "cost": 3500, "model_objective": 26000, "revenue_discrepancy": 300,
    "bound": 26520, "gap": 0.02, "gain": 10200, "flights_flown": 3, "aircraft": {"small": 2, "large": 1},
    "changes": {"dropped": 1, "added": 1, "refleeted": 1}, "seconds": 1.5})");
  for (const auto& [key, value] : expected.items()) EXPECT_EQ(summary.at(key), value) << key;
  EXPECT_EQ(summary["today"]["contribution"], 15500);
}

TEST_F(ResultFolder, SummaryWithNoPlanHasTheSameKeysAndNoFigure) {
  const nlohmann::json summary = summary_of(unsolved);
  const nlohmann::json solved = summary_of(result);
  for (const auto& item : solved.items()) EXPECT_TRUE(summary.contains(item.key())) << item.key();
  for (const char* key : {"contribution", "aircraft", "flights_flown", "bound", "gap", "today"}) {
    EXPECT_TRUE(summary.at(key).is_null()) << key;
  }
  EXPECT_EQ(summary["flyable"], false);
  EXPECT_EQ(summary["notes"][0], "AAA does not balance");
  EXPECT_THROW(result_file(airline, unsolved, "plan.csv"), InputError);
}

TEST_F(ResultFolder, RoundingNoiseAndTimeLeaveTheTablesAsTheyWere) {
  ResultFiles before = result_files(airline, result);
  result.plan->mix.seat_prices[PoolId{0}] = -1e-13;
  result.plan->mix.itineraries[ItineraryId{0}].carried += 1e-11;
  result.plan->mix.revenue += 1e-9;
  EXPECT_EQ(result_file(airline, result, "summary.json"), before["summary.json"]);
  result.seconds = 7;
  for (const auto& [name, text] : result_files(airline, result)) {
    EXPECT_EQ(text == before[name], name.ends_with(".csv") || name == "result.xlsx") << name;
  }
}

TEST_F(ResultFolder, NoTextCanLeaveThePagesData) {
  result.notes = {"</script><!--<script>", "not UTF-8: \xff"};
  const std::string page = result_file(airline, result, "report.html");
  EXPECT_THAT(page, HasSubstr("\\u003c/script>\\u003c!--\\u003cscript>"));
  EXPECT_THAT(page, Not(HasSubstr("\xff")));
}

TEST_F(ResultFolder, PlanReadsBackWithoutAWarning) {
  write_result(folder, airline, result);
  Diagnostics warnings;
  EXPECT_EQ(io::read_plan(airline, folder / "plan.csv", warnings), result.plan->plan);
  EXPECT_EQ(describe(warnings), "");
}

TEST_F(ResultFolder, AnEarlierResultGoesButItsPlanIsSetAside) {
  result.iterations = {{}};
  write_result(folder, airline, result);
  std::ofstream(folder / "mine.txt") << "a planner's own file";
  EXPECT_THAT(listing(), UnorderedElementsAre("plan.csv", "summary.json", "itineraries.csv", "markets.csv",
                                              "rotations.csv", "iterations.csv", "changes.csv", "slots.csv",
                                              "result.xlsx", "report.html", "mine.txt"));
  write_result(folder, airline, unsolved);
  EXPECT_THAT(listing(),
              UnorderedElementsAre("previous_plan.csv", "summary.json", "result.xlsx", "report.html", "mine.txt"));
  Diagnostics warnings;
  EXPECT_EQ(io::read_plan(airline, folder / "previous_plan.csv", warnings), result.plan->plan);
}

TEST_F(ResultFolder, ComparisonHasAFolderForEachModel) {
  write_comparison(folder, airline, std::vector{result, unsolved});
  EXPECT_THAT(listing(), UnorderedElementsAre("compare.csv", "summary.json", "report.html", "asd", "direct"));
  EXPECT_TRUE(std::filesystem::exists(folder / "asd/plan.csv"));
  EXPECT_TRUE(std::filesystem::exists(folder / "direct/summary.json"));
}

}  // namespace
}  // namespace skyloom::core::report::testing
