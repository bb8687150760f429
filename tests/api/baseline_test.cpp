#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "api/convert.hpp"
#include "io/fixtures.hpp"
#include "skyloom/skyloom.hpp"

namespace skyloom::baseline_test {
namespace {

using Json = nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

// Today earns 60 * 200 + 20 * 300 + 50 * 100 + 50 * 100 + 100 * 200 = 48,000, less 4 hours at 3,000 and 100 of fuel:
// 35,600. `large` seats 20 more on F4 for 4,000, and costs 4 * 500 more.
constexpr double kToday = 35'600;

Files hub_files() {
  return {{"flights.csv",
           "flight,origin,destination,departure,arrival,fleet,number\n"
           "F1,AAA,HUB,08:00,09:00,small,1\nF2,HUB,BBB,10:00,11:00,small,2\n"
           "F3,BBB,HUB,12:00,13:00,small,3\nF4,HUB,AAA,14:00,15:00,small,4\n"},
          {"fleets.csv",
           "fleet,aircraft,seats,turn_minutes,cost_per_hour,iata,fuel_per_hour\n"
           "small,3,100,30,3000,E90,100\nlarge,3,150,30,3500,320,100\n"},
          {"itineraries.csv",
           "itinerary,flights,fare,demand\nin,F1,200,60\nacross,F1 F2,300,20\non,F2,100,50\nback,F3,100,50\n"
           "home,F4,200,120\n"},
          {"rules.csv", "rule,count,each,from,to,max,penalty\nearly,departures,airport,07:00,09:00,0,10\n"},
          {"case.toml", "airline = \"XX\"\ndate = 2026-06-10\nfuel_price = 1\n"}};
}

const Plan kAllLarge{{"F1", "large"}, {"F2", "large"}, {"F3", "large"}, {"F4", "large"}};

/// The hub, edited as a scenario edits it.
class Edited {
 public:
  Edited() : data_(core_of(Case::from_files(hub_files())).data()) {
    data_.baseline = std::make_shared<const core::Case>(data_);
  }

  /// From 30 minutes on, its 20 travellers miss F2.
  Edited& delay_first(core::Minutes shift) {
    core::Flight& flight = data_.flights.front();
    flight.departure = core::PeriodTime(flight.departure.minutes() + shift, data_.period);
    flight.shift = shift;
    if (shift >= 30) data_.itineraries[core::ItineraryId{1}].demand = 0;
    return *this;
  }
  Edited& lock_large() {
    for (core::Flight& flight : data_.flights) flight.lock = core::FleetId{1};
    return *this;
  }
  /// F5 and F6, each of which earns 40 * 100 - 3,100 = 900 with `small`.
  Edited& add_trip() {
    for (const int copied : {1, 2}) {
      core::Flight flight = data_.flights[core::FlightId{copied}];
      flight.number = std::to_string(4 + copied);
      flight.name = "F" + flight.number;
      flight.departure = core::PeriodTime(flight.departure.minutes() + 8 * 60, data_.period);
      flight.status = core::FlightStatus::candidate;
      flight.today = {};
      flight.lock.reset();
      const core::MarketId market = data_.markets.add({.name = "new " + flight.name});
      data_.itineraries.add({flight.name, market, {data_.flights.add(flight)}, 100, 40});
    }
    return *this;
  }
  Case airline() const { return Access::make<Case>(core::Case(data_)); }

 private:
  core::CaseData data_;
};

Json summary_of(const Result& result) { return Json::parse(result.summary_json()); }

TEST(Baseline, TodayIsWhatItWasWhateverIsMovedLockedOrAdded) {
  const EvaluateOptions random{.samples = 12, .spread = 0.3};
  const Json plain = summary_of(evaluate(Case::from_files(hub_files()), std::nullopt, random));
  Plan plan = kAllLarge;
  plan["F5"] = plan["F6"] = "small";
  const Result result = evaluate(Edited().delay_first(90).lock_large().add_trip().airline(), plan, random);
  const Json edited = summary_of(result);

  EXPECT_EQ(edited["today"]["contribution"], kToday);
  EXPECT_EQ(edited["today"], plain["today"]);
  EXPECT_EQ(edited["expected"]["today"], plain["expected"]["today"]);
  EXPECT_EQ(edited["gain"], -6000 + 2000 + 1800);
  EXPECT_NEAR(edited["risk"]["mean"].get<double>(), edited["expected"]["gain"].get<double>(), 1e-5);
  EXPECT_THAT(result.tables().at("rule_outcomes.csv"), HasSubstr("early[AAA],departures,no,0,,0,0,0,1"));
  EXPECT_THAT(result.tables().at("review.csv"), HasSubstr("markets,AAA-BBB,no,yes"));
  EXPECT_THAT(result.tables().at("review.csv"), Not(HasSubstr("short_connections")));
}

TEST(Baseline, AMoveIsOneRetimingAndTheGroupsComeOnTopOfIt) {
  const Result result = evaluate(Edited().delay_first(90).lock_large().airline(), kAllLarge);
  const Json summary = summary_of(result);
  EXPECT_EQ(summary["retimed"], 1);
  EXPECT_EQ(summary["changes"], (Json{{"dropped", 1}, {"added", 1}, {"refleeted", 3}}));
  EXPECT_EQ(summary["moves"], Json::parse(R"({"gain": -6000, "flights": [
      {"flight": "F1", "today_departure": "08:00", "departure": "09:30", "shift": 90}]})"));
  EXPECT_THAT(result.tables().at("change_groups.csv"), HasSubstr("1,3000,2,0,0,2\n2,-1000,2,0,0,2\n"));
  EXPECT_THAT(result.tables().at("plan.csv"), HasSubstr("09:30,10:30,mandatory,small,retimed"));
  EXPECT_THAT(result.tables().at("plan.csv"), HasSubstr(",F1,08:00"));
  EXPECT_THAT(result.text(), HasSubstr("3 re-fleeted, 1 retimed.\n  F1 moves from 08:00 to 09:30.\n"));
}

TEST(Baseline, AMoveAloneHasItsGainOnEveryDraw) {
  const Json summary = summary_of(evaluate(Edited().delay_first(90).airline(), std::nullopt, {.samples = 8}));
  EXPECT_EQ(summary["gain"], -6000);
  EXPECT_LT(summary["risk"]["max"], 0);
}

TEST(Baseline, TheReviewTimesEachScheduleByItsOwnClock) {
  const Result result = evaluate(Edited().delay_first(29).airline());
  EXPECT_THAT(result.tables().at("review.csv"), HasSubstr("short_connections,F1 to F2,yes,no,\"31 minutes"));
}

TEST(Baseline, ASolveGainsOnTodayAsItWas) {
  const Json summary = summary_of(solve(Edited().delay_first(90).airline(), {.threads = 1, .max_changes = 4}));
  EXPECT_EQ(summary["today"]["contribution"], kToday);
  EXPECT_EQ(summary["gain"], -6000 + 4000 - 1000);  // Only F4 and F1 need `large`, and they balance.
  EXPECT_EQ(summary["today"]["rules"].back()["rule"], "max-changes");
}

TEST(Baseline, ADiffShowsTheMovesBetweenTwoScenarios) {
  const Case a = Edited().delay_first(15).airline();
  const Case b = Edited().delay_first(90).airline();
  const Result result = diff(a, *a.today(), *b.today(), {.case_b = b});
  const Json summary = summary_of(result);
  EXPECT_EQ(summary["gain"], -6000);
  EXPECT_EQ(summary["retimed"], 1);
  EXPECT_EQ(summary["moves"]["flights"][0]["shift"], 75);
  EXPECT_EQ(result.plan()->size(), 4U);
  EXPECT_THAT(result.text(), HasSubstr("F1 moves from 08:15 to 09:30"));

  EXPECT_EQ(summary_of(diff(b, *b.today(), kAllLarge, {.case_b = b}))["retimed"], 0);
  const Case plain = Case::from_files(hub_files());
  EXPECT_EQ(summary_of(diff(b, *b.today(), *plain.today(), {.case_b = plain}))["moves"]["flights"][0]["shift"], -90);
}

TEST(Baseline, ADiffWithinOneScenarioHasItsTimesOnBothSides) {
  const Case airline = Edited().delay_first(90).lock_large().airline();
  const Json summary = summary_of(diff(airline, *airline.today(), kAllLarge));
  EXPECT_EQ(summary["gain"], 2000);
  EXPECT_EQ(summary["retimed"], 0);
}

TEST(Baseline, ALockOnAnotherFleetSurvivesItsFiles) {
  const Files files = Edited().lock_large().airline().files();
  EXPECT_THAT(files.at("flights.csv"), HasSubstr("number,locked_fleet"));
  const Json summary = summary_of(evaluate(Case::from_files(files), kAllLarge));
  EXPECT_EQ(summary["today"]["flyable"], true);
  EXPECT_EQ(summary["gain"], 2000);

  const Json against_the_locks = summary_of(evaluate(Case::from_files(files)));
  EXPECT_EQ(against_the_locks["flyable"], false);
  EXPECT_EQ(against_the_locks["unit_figures"], summary["today"]["unit_figures"]);
}

TEST(Baseline, ALockedFleetIsChecked) {
  const auto with_lock = [](const std::string& cells) {
    Files files = hub_files();
    files["flights.csv"].replace(files["flights.csv"].find("number"), 6, "number,status,locked,locked_fleet");
    files["flights.csv"].replace(files["flights.csv"].find("small,1"), 7, "small,1," + cells);
    return Case::from_files(files);
  };
  EXPECT_THAT(with_lock("optional,,Not flown").files().at("flights.csv"), HasSubstr(",1,not flown"));
  EXPECT_THAT(with_lock(",yes,large").files().at("flights.csv"), HasSubstr(",1,large"));
  EXPECT_THAT(describe(with_lock(",,not flown").warnings()), HasSubstr("is mandatory"));
  EXPECT_THAT([&] { with_lock(",,huge"); }, ThrowsMessage<InputError>(HasSubstr("locked_fleet")));
  EXPECT_THAT([&] { with_lock(",no,large"); }, ThrowsMessage<InputError>(HasSubstr("clear one of them")));
}

TEST(Baseline, AMoveGoesOntoTheAirlinesFileAsARetiming) {
  const core::io::testing::ScratchFolder folder;
  const auto legs_in = [&](const char* name) {
    std::vector<std::string> legs;
    std::ifstream file(folder.path / name);
    for (std::string line; std::getline(file, line);) {
      if (line.starts_with('3'))
        legs.push_back(line.substr(8, 1) + ' ' + line.substr(36, 7) + ' ' + line.substr(54, 7));
    }
    return legs;
  };
  export_case(Case::from_files(hub_files()), folder.path / "today.ssim");
  const Case edited = Edited().delay_first(90).add_trip().airline();
  Plan plan = *edited.today();
  plan["F5"] = plan["F6"] = "small";
  export_case(edited, folder.path / "new.ssim", {.plan = plan});
  const auto warnings =
      export_case(edited, folder.path / "onto.ssim", {.plan = plan, .onto = folder.path / "today.ssim"});
  const std::vector<std::string> expected{"1 AAA0930 HUB1030", "2 HUB1000 BBB1100", "3 BBB1200 HUB1300",
                                          "4 HUB1400 AAA1500", "5 HUB1800 BBB1900", "6 BBB2000 HUB2100"};
  EXPECT_EQ(legs_in("new.ssim"), expected);
  EXPECT_EQ(legs_in("onto.ssim"), expected);
  EXPECT_THAT(describe(warnings), Not(HasSubstr("has no leg")));

  export_case(edited, folder.path / "case.xlsx", {.plan = plan});
  const Case read = Case::read(folder.path / "case.xlsx");
  EXPECT_NEAR(*evaluate(read, read_plan(read, folder.path / "case.xlsx")).contribution(), kToday - 6000 + 1800, 1e-6);
}

}  // namespace
}  // namespace skyloom::baseline_test
