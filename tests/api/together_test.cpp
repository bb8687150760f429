#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "api/what_if.hpp"

namespace skyloom {
namespace {

/// A shuttle on a dear fleet, whose flights each save 100 with the other, and a market to CCC that nobody serves. Every
/// aircraft must spend every other night at AAA.
Files checked_shuttle_files() {
  return {
      {"flights.csv",
       "flight,origin,destination,departure,arrival,fleet\nF1,AAA,BBB,08:00,09:00,dear\nF2,BBB,AAA,10:00,11:00,dear\n"},
      {"fleets.csv", "fleet,aircraft,seats,turn_minutes,cost_per_hour\ndear,2,100,30,3100\ncheap,2,100,30,3000\n"},
      {"airports.csv", "airport,latitude,longitude\nAAA,40,0\nBBB,35,0\nCCC,45,0\n"},
      {"markets.csv", "market,size,fare\nAAA-BBB,200,100\nBBB-AAA,200,100\nAAA-CCC,110,200\nCCC-AAA,110,200\n"},
      {"maintenance.csv", "airport,every_days\nAAA,2\n"}};
}

TEST(Together, ProposalsStepsASpreadChecksAndAMinimumGain) {
  const Case airline = Case::from_files(checked_shuttle_files());
  for (const auto& [min_gain, fleet] : {std::pair{0.0, "cheap"}, {50.0, "cheap"}, {150.0, "dear"}}) {
    SCOPED_TRACE(min_gain);
    SolveOptions options{.work_limit = 2, .threads = 1};
    options.spread = 0.2;
    options.steps = {2};
    options.propose = 2;
    options.min_gain = min_gain;
    const Result result = solve(airline, options);
    const Plan plan = result.plan().value();
    EXPECT_EQ(plan.at("F1"), fleet);
    EXPECT_EQ(std::ranges::count_if(plan, [](const auto& row) { return !row.second.empty(); }), 4);
    EXPECT_TRUE(result.expected_contribution());
    EXPECT_TRUE(result.tables().contains("steps/2.csv"));
    const Result again = evaluate(result.airline(), plan);
    EXPECT_TRUE(again.flyable());
    EXPECT_NEAR(*again.contribution(), *result.contribution(), 1e-6);
  }
}

TEST(Together, AMinimumGainMustBeASumAndHaveAStart) {
  SolveOptions options;
  const auto refuses = [&](const Files& files, const char* cause) {
    EXPECT_THAT([&] { solve(Case::from_files(files), options); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  };
  for (const double bad : {-1.0, double{NAN}, double{INFINITY}}) {
    options.min_gain = bad;
    refuses(checked_shuttle_files(), "the minimum gain is a sum of money");
  }
  Files files = checked_shuttle_files();
  files["flights.csv"] =
      "flight,origin,destination,departure,arrival\nF1,AAA,BBB,08:00,09:00\nF2,BBB,AAA,10:00,11:00\n";
  options.min_gain = 1;
  refuses(files, "a minimum gain needs");
}

}  // namespace
}  // namespace skyloom
