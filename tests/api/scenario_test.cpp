#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "skyloom/skyloom.hpp"

namespace skyloom {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::ThrowsMessage;

// Two aircraft meet at the hub H, where 40 travellers have an hour to change from IN to ON.
// A day earns 50 * 100 + 30 * 100 + 40 * 300 - 4 * 1,000 = 16,000.
Files hub_files(bool week = false) {
  return {{"case.toml", week ? "period = 'week'\n" : "name = 'Hub'\n"},
          {"flights.csv",
           "flight,origin,destination,departure,arrival,status,fleet\n"
           "IN,A,H,08:00,09:00,optional,small\nHOME,H,A,22:00,23:00,optional,small\n"
           "ON,H,B,10:00,11:00,mandatory,small\nBACK,B,H,12:00,13:00,mandatory,small\n"},
          {"fleets.csv", "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,2,100,30,1000\nlarge,1,150,30,1500\n"},
          {"itineraries.csv", "itinerary,flights,fare,demand\nin,IN,100,50\non,ON,100,30\nvia,IN ON,300,40\n"}};
}

Scenario hub_scenario(bool week = false) { return Scenario(Case::from_files(hub_files(week))); }

/// A scenario's file, for as long as the test runs.
struct SavedScenario {
  explicit SavedScenario(const std::string& text) { std::ofstream(path) << text; }
  SavedScenario(const SavedScenario&) = delete;
  SavedScenario& operator=(const SavedScenario&) = delete;
  ~SavedScenario() { std::filesystem::remove(path); }

  std::filesystem::path path = std::filesystem::path(testing::TempDir()) / (std::to_string(getpid()) + "-edits.toml");
};

TEST(Scenario, AShiftLosesTheConnectionThatItBreaksAndUndoWinsItBack) {
  Scenario scenario = hub_scenario();
  const Effect moved = scenario.apply(R"(flights = { flight = "IN", shift = 50 })");
  EXPECT_NEAR(moved.contribution, 4'000, 1e-6);
  EXPECT_NEAR(*moved.gain, -12'000, 1e-6);
  ASSERT_EQ(moved.connections.size(), 1U);
  EXPECT_THAT(moved.connections[0].flights, ElementsAre("IN", "ON"));
  EXPECT_FALSE(moved.connections[0].won);
  EXPECT_NEAR(moved.connections[0].passengers, -40, 1e-6);
  EXPECT_THAT(moved.flights,
              testing::Contains(AllOf(Field(&FlightEffect::flight, "IN"), Field(&FlightEffect::shift, 50))));
  ASSERT_EQ(moved.markets.size(), 1U);
  EXPECT_NEAR(moved.markets[0].revenue, -12'000, 1e-6);

  const Effect back = scenario.undo();
  EXPECT_NEAR(back.change, 12'000, 1e-6);
  EXPECT_THAT(back.connections, ElementsAre(Field(&ConnectionEffect::won, true)));
  EXPECT_THROW(scenario.undo(), InputError);
}

TEST(Scenario, AnEditOfTheWorldChangesTodayToo) {
  Scenario scenario = hub_scenario();
  scenario.apply(R"({"plan": {"flight": ["ON", "BACK"], "fleet": "large", "lock": true}})");
  // Today costs 4 * 2,000 and the plan 2 * 2,000 + 2 * 3,000.
  const Effect dearer = scenario.apply("costs = 2");
  EXPECT_NEAR(dearer.contribution, 10'000, 1e-6);
  EXPECT_NEAR(*dearer.gain, -2'000, 1e-6);
  // A new time in the table is today's time as well, so both lose the connection.
  const Effect later =
      scenario.apply(R"(flights = { flight = "IN", set = { departure = "08:50", arrival = "09:50" } })");
  EXPECT_NEAR(later.change, -12'000, 1e-6);
  EXPECT_NEAR(*later.gain, -2'000, 1e-6);
  EXPECT_EQ(scenario.solve({.threads = 1}).plan()->at("ON"), "large");
}

TEST(Scenario, ARefusedStepChangesNothing) {
  Scenario scenario = hub_scenario();
  EXPECT_THAT([&] { scenario.apply_all({"fares = 2", R"(aircraft = { fleet = "small", add = -3 })"}); },
              ThrowsMessage<InputError>(HasSubstr("aircraft (fleet small) -3: in fleets.csv, column aircraft")));
  EXPECT_THAT([&] { scenario.apply("fares = { add = -200 }"); }, ThrowsMessage<InputError>(HasSubstr("negative")));
  EXPECT_THAT([&] { scenario.apply(R"(plan = { flight = "BACKK", fleet = "" })"); },
              ThrowsMessage<InputError>(HasSubstr("did you mean 'BACK'")));
  EXPECT_THAT([&] { scenario.apply(R"({"demand": null})"); }, ThrowsMessage<InputError>(HasSubstr("no value")));
  EXPECT_TRUE(scenario.edits().empty());
  EXPECT_NEAR(scenario.effect().contribution, 16'000, 1e-6);
}

TEST(Scenario, AFlightThatPassesMidnightTakesTheNextDaysName) {
  Scenario scenario = hub_scenario(/*week=*/true);
  EXPECT_THAT([&] { scenario.apply(R"(flights = { flight = "HOME", day = 2, shift = 180 })"); },
              ThrowsMessage<InputError>(HasSubstr("HOME would leave twice on Wednesday")));
  scenario.apply(R"(plan = { flight = "HOME@7", fleet = "large" })");
  scenario.apply(R"(flights = { flight = "HOME", shift = 180 })");
  EXPECT_EQ(scenario.plan().at("HOME@1"), "large");
  EXPECT_EQ(scenario.plan().at("HOME@7"), "small");
}

TEST(Scenario, ALongLogIsUndoneStepByStep) {
  Scenario scenario = hub_scenario();
  // Each pair of steps adds 1 to the fares of 120 travellers, and moves an empty flight.
  for (int pair = 0; pair < 12; ++pair) {
    scenario.apply("fares = { add = 1 }");
    scenario.apply(R"(flights = { flight = "HOME", shift = -5 })");
  }
  for (int pair = 12; pair > 0; --pair) {
    EXPECT_THAT(scenario.undo().flights, ElementsAre(Field(&FlightEffect::shift, 5)));
    EXPECT_NEAR(scenario.undo().contribution, 16'000 + 120 * (pair - 1), 1e-6);
  }
}

TEST(Scenario, ItsFileReadsBackStepForStep) {
  Scenario scenario = hub_scenario();
  scenario.rename("A \"new\"\nfleet");
  scenario.apply_all(
      {R"(fleets = { add = { fleet = "tiny", aircraft = 1, seats = 20, turn_minutes = 20, cost_per_hour = 100 } })",
       R"(plan = { flight = ["ON", "BACK"], fleet = "tiny" })",
       R"(fleets = { fleet = "tiny", set = { seats = 40 } })"});
  const SavedScenario saved(scenario.text());
  Scenario again = Scenario::read(Case::from_files(hub_files()), saved.path);
  EXPECT_EQ(again.text(), scenario.text());
  // ON has room for the 40 who connect alone: 50 * 100 + 40 * 300 - 2 * 1,000 - 2 * 100.
  EXPECT_NEAR(again.effect().contribution, 14'800, 1e-6);
  EXPECT_NEAR(again.undo().contribution, 16'000, 1e-6);
}

TEST(Scenario, AFileNamesTheLineOfAnEditThatDoesNotApply) {
  const SavedScenario saved("[[edit]]\nfares = 2\n[[edit]]\nplan = { flight = 'GONE', fleet = '' }\n");
  const Case airline = Case::from_files(hub_files());
  EXPECT_THAT([&] { Scenario::read(airline, saved.path); }, ThrowsMessage<InputError>(HasSubstr("edits.toml, row 4")));
  std::vector<Diagnostic> skipped;
  EXPECT_NEAR(Scenario::read(airline, saved.path, std::nullopt, &skipped).effect().contribution, 36'000, 1e-6);
  EXPECT_THAT(skipped, ElementsAre(Field(&Diagnostic::row, 4)));
}

}  // namespace
}  // namespace skyloom
