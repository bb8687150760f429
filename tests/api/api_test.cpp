#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "api/text_table.hpp"
#include "skyloom/skyloom.hpp"

namespace skyloom {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

// One return trip. `small` earns 100 * 200 + 90 * 200 - 2 * 3,000 = 32,000, and `large` seats everyone:
// 120 * 200 + 90 * 200 - 2 * 4,000 = 34,000.
Files shuttle_files() {
  return {{"flights.csv",
           "flight,origin,destination,departure,arrival,fleet\n"
           "F1,AAA,BBB,08:00,09:00,small\nF2,BBB,AAA,10:00,11:00,small\n"},
          {"fleets.csv", "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,1,100,30,3000\nlarge,1,150,30,4000\n"},
          {"itineraries.csv", "itinerary,flights,fare,demand\nout,F1,200,120\nback,F2,200,90\n"}};
}

Case shuttle() { return Case::from_files(shuttle_files()); }

TEST(Api, SolvesAndScoresByName) {
  const Result best = solve(shuttle(), {.threads = 1});
  EXPECT_EQ(best.status(), "optimal");
  EXPECT_EQ(best.plan(), (Plan{{"F1", "large"}, {"F2", "large"}}));
  EXPECT_NEAR(*best.contribution(), 34'000, 1e-6);
  EXPECT_NEAR(*evaluate(shuttle()).contribution(), 32'000, 1e-6);
  EXPECT_THAT(best.tables().at("plan.csv"), HasSubstr("F1,large"));
}

TEST(Api, ACaseSurvivesItsFiles) {
  EXPECT_EQ(Case::from_files(shuttle().files()).today(), (Plan{{"F1", "small"}, {"F2", "small"}}));
}

TEST(Api, AnErrorCarriesItsPlace) {
  Files files = shuttle_files();
  files["itineraries.csv"] += "lost,F9,100,10\n";
  try {
    Case::from_files(files);
    FAIL() << "F9 is not a flight";
  } catch (const InputError& error) {
    ASSERT_EQ(error.diagnostics().size(), 1U);
    EXPECT_EQ(error.diagnostics()[0].file, "itineraries.csv");
    EXPECT_EQ(error.diagnostics()[0].row, 4);
    EXPECT_EQ(error.diagnostics()[0].column, "flights");
  }
}

TEST(Api, UnknownNamesSpoilAPlanButNotAStart) {
  const Plan stale{{"F1", "retired"}, {"F7", "small"}};
  EXPECT_THAT([&] { evaluate(shuttle(), stale); },
              ThrowsMessage<InputError>(testing::AllOf(HasSubstr("retired"), HasSubstr("F7"))));
  EXPECT_NEAR(*solve(shuttle(), {.threads = 1, .start = stale}).contribution(), 34'000, 1e-6);
}

TEST(Api, RefusesOptionsOutOfRange) {
  const std::vector<SolveOptions> bad{{.model = "best"},   {.algorithm = "asd"}, {.time_limit = 0},
                                      {.time_limit = NAN}, {.work_limit = -1},   {.gap = 5},
                                      {.threads = -1},     {.rounds = 0},        {.max_changes = -1}};
  for (const SolveOptions& options : bad) EXPECT_THROW(solve(shuttle(), options), InputError);
}

TEST(Api, LimitsChanges) {
  // Re-fleeting one leg alone would not balance.
  EXPECT_NEAR(*solve(shuttle(), {.threads = 1, .max_changes = 1}).contribution(), 32'000, 1e-6);
  EXPECT_NEAR(*solve(shuttle(), {.threads = 1, .max_changes = 2}).contribution(), 34'000, 1e-6);
}

TEST(Api, AnEvaluatorReplacesTheDemand) {
  const auto fifty_out = [](const Plan&) { return std::map<std::string, double>{{"out", 50}}; };
  EXPECT_NEAR(*evaluate(shuttle(), std::nullopt, {.evaluator = fifty_out}).contribution(), 50 * 200 - 6'000, 1e-6);
}

TEST(Api, AnEvaluatorsBadReplyKeepsThePlan) {
  const auto negative = [](const Plan&) { return std::map<std::string, double>{{"out", -1}}; };
  const Result result = solve(shuttle(), {.model = "asd", .threads = 1, .evaluator = negative});
  EXPECT_EQ(result.stop(), "evaluator_failed");
  EXPECT_TRUE(result.flyable());
  EXPECT_THAT(result.notes(), testing::Contains(HasSubstr("'out' a demand of -1")));
}

TEST(Api, AnInterruptKeepsTodaysSchedule) {
  const std::atomic<bool> raised = true;
  const Result result = solve(shuttle(), {.interrupt = &raised});
  EXPECT_EQ(result.stop(), "interrupted");
  EXPECT_GE(*result.contribution(), 32'000 - 1e-6);
}

TEST(Api, ComparesEachModelOnce) {
  const Comparison comparison = compare(shuttle(), {"ifam", "direct", "ifam"}, {.threads = 1});
  EXPECT_THAT(comparison.models(), ElementsAre("ifam", "direct"));
  EXPECT_NEAR(*comparison.result("ifam").contribution(), 34'000, 1e-6);
  EXPECT_THROW(comparison.result("fam"), InputError);
}

TEST(TextTable, GroupsDigits) {
  EXPECT_EQ(grouped(1'234'567.891, 2), "1,234,567.89");
  EXPECT_EQ(grouped(-999.6), "-1,000");
  EXPECT_EQ(grouped(123, 0, true), "+123");
  EXPECT_EQ(grouped(-0.001, 2, true), "0.00");
}

TEST(TextTable, AlignsByCharactersNotBytes) {
  EXPECT_EQ(aligned({{"Zürich", "1"}, {"Oslo", "22"}}), "Zürich    1\nOslo     22\n");
}

}  // namespace
}  // namespace skyloom
