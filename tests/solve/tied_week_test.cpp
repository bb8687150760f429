// The counts that compare a flight's days, and the flight as the unit of decision.

#include <gtest/gtest.h>

#include <random>

#include "search/neighbourhoods/change_lp.hpp"
#include "search/problem/market_table.hpp"
#include "search/search.hpp"
#include "solve/mip/widening.hpp"
#include "solve/optimise.hpp"
#include "solve/typical_day.hpp"
#include "support/brute_force.hpp"
#include "support/repeated_day.hpp"

namespace skyloom::core::solve {
namespace {

constexpr FleetId kSmallJet{0};
constexpr FleetId kLargeJet{1};

struct TiedWeek : AirlineBuilder {
  explicit TiedWeek(int aircraft = 1) {
    data.period = kWeek;
    fleet("small", aircraft, 60, 30, 2500);
    fleet("large", aircraft, 120, 30, 4500);
  }

  /// An hour's flight that sells only itself, at 100.
  FlightId add(const std::string& name, const std::string& from, const std::string& to, int day, Minutes time,
               double travellers, FleetId today = {}) {
    const FlightId id = flight(from, to, (day - 1) * kDay + time, 60);
    data.flights[id] = dated(data.flights[id], name, day);
    data.flights[id].today = today;
    data.itineraries.add({dated_name(name, day), market(dated_name(name, day)), {id}, 100, travellers, day});
    data.markets.back().day = day;
    return id;
  }

  FlightId copy_later(FlightId id, double travellers) {
    const Flight old = data.flights[id];
    const FlightId copy =
        add(std::string(undated_name(old)) + "+30", data.airports[old.origin].name, data.airports[old.destination].name,
            old.day, old.departure.minutes() % kDay + 30, travellers);
    data.flights[copy].status = FlightStatus::candidate;
    data.flights[copy].choice = data.flights[id].choice = data.choices.add(old.name);
    return copy;
  }

  /// The plan has a character for each flight: `s`, `l`, or `-` for none.
  double count(RuleCount what, std::string_view fleets) {
    data.rules = {{.name = "r", .count = what}};
    Plan plan;
    for (const char fleet : fleets) plan.push_back(fleet == '-' ? FleetId{} : fleet == 's' ? kSmallJet : kLargeJet);
    return network::check_flyability(build(), plan).rules.front().count;
  }
};

TEST(TiedWeek, ARetimedFlightIsStillTheSameFlight) {
  TiedWeek week;
  for (const int day : {1, 2, 3}) week.add("F", "A", "B", day, at(8), 50, kSmallJet);
  for (const int n : {0, 1, 2}) week.copy_later(FlightId{n}, 50);
  EXPECT_EQ(week.count(RuleCount::exceptions, "ss---l"), 1);
  EXPECT_EQ(week.count(RuleCount::exceptions, "ss---s"), 0);
  EXPECT_EQ(week.count(RuleCount::time_exceptions, "ss---s"), 1);
  EXPECT_EQ(week.count(RuleCount::time_exceptions, "---sls"), 0);
  EXPECT_EQ(week.count(RuleCount::day_exceptions, "s---ss"), 0);
  EXPECT_EQ(week.count(RuleCount::day_exceptions, "----ss"), 1);
}

TEST(TiedWeek, TimeExceptionsCountBeyondTodays) {
  TiedWeek week;
  for (const int day : {1, 2, 3, 4}) week.add("F", "A", "B", day, at(day == 4 ? 9 : 8), 50, kSmallJet);
  week.copy_later(FlightId{0}, 50);
  EXPECT_EQ(week.count(RuleCount::time_exceptions, "ssss-"), 0);
  EXPECT_EQ(week.count(RuleCount::time_exceptions, "-ssss"), 1);  // Two days at 08:00, and two others less today's one.
  EXPECT_EQ(week.count(RuleCount::time_exceptions, "-ss-s"), 0);
  // A scenario moved Thursday from 08:00, so today has no exception.
  week.data.flights[FlightId{3}].shift = 60;
  EXPECT_EQ(week.count(RuleCount::time_exceptions, "ssss-"), 1);
}

TEST(TiedWeek, DayExceptionsSpareAFlightThatIsDroppedOrAddedWhole) {
  TiedWeek week;
  for (const int day : {1, 2, 3, 4}) week.add("old", "A", "B", day, at(8), 50, day < 4 ? kSmallJet : FleetId{});
  for (const int day : {1, 2, 3}) week.add("new", "B", "A", day, at(12), 50);
  for (const auto& [plan, count] : {std::pair{"sls----", 0},
                                    {"-------", 0},
                                    {"ss-----", 1},
                                    {"s------", 2},
                                    {"ssss---", 1},
                                    {"---s---", 4},
                                    {"sss-sls", 0},
                                    {"sss-ss-", 2}}) {
    EXPECT_EQ(week.count(RuleCount::day_exceptions, plan), count) << plan;
  }
  for (Flight& flight : week.data.flights) flight.today = {};
  EXPECT_EQ(week.count(RuleCount::day_exceptions, "sss-ss-"), 2);  // The timetable stands for today's schedule.
  for (Flight& flight : week.data.flights) flight.kind = FlightKind::positioning;
  EXPECT_EQ(week.count(RuleCount::day_exceptions, "sss-ss-"), 0);
}

/// By turns one round trip on three days with retimed copies, and two on two days. Each count has a rule or none.
Case seeded_tied_week(std::uint64_t seed) {
  std::mt19937_64 dice(seed);
  const auto below = [&](int count) { return static_cast<int>(dice() % static_cast<unsigned>(count)); };
  TiedWeek week;
  const bool retimed = seed % 2 == 0;
  for (const std::string spoke : {"A", "B"}) {
    const int status = below(4);
    for (int day = 1; day <= (retimed ? 3 : 2); ++day) {
      const FleetId today = status == 0 || below(5) == 0 ? FleetId{} : FleetId{below(4) / 3};
      const FlightId out = week.add("to" + spoke, "H", spoke, day, at(below(4) == 0 ? 7 : 8), below(130), today);
      const FlightId back = week.add("from" + spoke, spoke, "H", day, at(12), below(130), today);
      if (status == 1) week.data.flights[out].status = week.data.flights[back].status = FlightStatus::mandatory;
      if (retimed) week.copy_later(out, below(130));
    }
    if (retimed) break;
  }
  for (const RuleCount count : {RuleCount::exceptions, RuleCount::time_exceptions, RuleCount::day_exceptions}) {
    Rule rule{.name = std::to_string(static_cast<int>(count)), .count = count};
    const int kind = below(8);
    if (kind == 0) continue;
    (kind == 1 ? rule.min : rule.max) = kind <= 2 ? 1 : 0;
    if (below(2) == 0) rule.penalty = 300 * (1 + below(8));
    if (count != RuleCount::exceptions && below(8) == 0) rule.fleets = {kSmallJet};
    week.data.rules.add(rule);
  }
  return week.build();
}

TEST(TiedWeek, EveryOptimiserReachesTheBruteForceOptimumAndNoBoundIsBelowIt) {
  int feasible = 0;
  int merged = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline = seeded_tied_week(seed);
    const Problem problem(airline, Model::direct);
    const std::optional<double> optimum = brute_force(airline, problem.passengers);
    const Result result = solve_once(airline, Model::direct);
    const network::FlightUnits units = network::proven_units(airline);
    const Branching by_units = branch_ever_wider(formulate_by_units(problem, units), {});
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    ASSERT_EQ(by_units.status, optimum ? lp::SolveStatus::optimal : lp::SolveStatus::infeasible);
    if (!optimum) continue;
    ++feasible;
    merged += static_cast<int>(!units.empty());
    const double rounding = rounding_of(*optimum);
    EXPECT_NEAR(objective_of(result), *optimum, rounding);
    EXPECT_GE(result.bound, *optimum - rounding);
    EXPECT_NEAR(evaluation::evaluate(airline, problem.passengers, by_units.plan.value()).objective(), *optimum,
                rounding);
    EXPECT_NEAR(by_units.bound.value(), *optimum, rounding);
    EXPECT_GE(search::search(airline, problem.passengers, {.work = 0.01}).bound, *optimum - rounding);
  }
  EXPECT_GE(feasible, 40);
  EXPECT_GE(merged, 5);
}

TEST(TiedWeek, TheSearchCountsAsTheCheckerDoes) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    const Case airline = seeded_tied_week(seed);
    const search::FlightStrings strings(airline, search::Scale(airline));
    for_each_balanced_plan(airline, [&](const Plan& plan) {
      const search::Schedule schedule(strings, strings.assignment_in(plan));
      const Flyability checked = network::check_flyability(airline, plan);
      ASSERT_EQ(schedule.flyable(), checked.flyable()) << seed;
      if (!checked.flyable()) return;
      double cost = 0;
      for (const RuleOutcome& rule : checked.rules) cost += rule.penalty;
      for (const FlightId id : plan.ids()) cost += plan[id] ? *airline.cost(id, plan[id]) : 0;
      ASSERT_NEAR(schedule.cost(), strings.in_fares(cost), 1e-6) << seed;
    });
  }
}

/// A round trip with 120 travellers on Monday and 40 on Tuesday. The large aircraft earns 15,000 and -1,000, and the
/// small one 7,000 and 3,000. So one fleet earns at most 15,000, on Monday alone, and two earn 18,000 with two
/// exceptions.
TiedWeek busy_monday(std::optional<double> penalty) {
  TiedWeek week;
  for (const auto& [day, travellers] : {std::pair{1, 120}, {2, 40}}) {
    week.add("out", "A", "B", day, at(8), travellers);
    week.add("back", "B", "A", day, at(12), travellers);
  }
  week.data.rules.add({.name = "one_fleet", .count = RuleCount::exceptions, .max = 0, .penalty = penalty});
  return week;
}

TEST(TiedWeek, TheBoundKnowsWhatExceptionsCost) {
  for (const auto& [penalty, best] : {std::pair{std::optional<double>{}, 15000}, {2000, 15000}, {500, 17000}}) {
    const Case airline = busy_monday(penalty).build();
    const auto passengers = demand::PassengerModel::judged(airline);
    const search::SearchOutcome found = search::search(airline, passengers, {.work = 0.1});
    EXPECT_NEAR(evaluation::evaluate(airline, passengers, found.plan.value()).objective(), best, 1e-6);
    EXPECT_GE(found.bound, best);
    EXPECT_LE(found.bound, best + 300);
  }
}

TEST(TiedWeek, TheLpOfChangesBuysAnExceptionOnlyWhereItPays) {
  for (const auto& [penalty, bought] : {std::pair{std::optional<double>{}, 0}, {2000, 0}, {1000, 1}}) {
    const Case airline = busy_monday(penalty).build();
    const search::FlightStrings strings(airline, search::Scale(airline));
    const search::Schedule schedule(strings, strings.assignment_in({kLargeJet, kLargeJet, {}, {}}));
    search::ChangeLp changes(schedule);
    changes.load(changes.formulate({{search::StringId{2}, {}, kSmallJet}, {search::StringId{3}, {}, kSmallJet}}, 0));
    std::vector<double> profits = changes.profits();
    profits[0] = profits[1] = strings.in_fares(1500);
    ASSERT_TRUE(changes.dive(profits, 0));
    EXPECT_NEAR(changes.values()[0], bought, 1e-6);
  }
}

TEST(TiedWeek, AWeekTooLargeToEnumerateIsProvenByItsFlights) {
  // Three round trips, each on aircraft of its own. With 110 travellers a day but 40 on Saturday, the large aircraft
  // earns 6 * 13,000 - 1,000, and the small one 6 * 7,000 + 3,000. Saturday's two exceptions gain 4,000.
  for (const auto& [penalty, best] : {std::pair{std::optional<double>{}, 77000}, {2500, 77000}, {500, 80000}}) {
    TiedWeek week(3);
    for (const std::string spoke : {"A", "B", "C"}) {
      for (const int day : Days::every()) {
        week.add("to" + spoke, "H", spoke, day, at(8), day == 6 ? 40 : 110);
        week.add("from" + spoke, spoke, "H", day, at(12), day == 6 ? 40 : 110);
      }
    }
    for (Flight& flight : week.data.flights) flight.status = FlightStatus::mandatory;
    week.data.rules.add({.name = "one_fleet", .count = RuleCount::exceptions, .max = 0, .penalty = penalty});
    const Case airline = week.build();
    EXPECT_EQ(network::count_units(airline, network::proven_units(airline)), penalty ? 42 : 6);
    EXPECT_EQ(network::count_units(airline, network::regular_units(airline)), 6);
    const Optimum found = optimise(Problem(airline, Model::direct), {}, {.work = 1});
    EXPECT_EQ(found.status, Status::optimal);
    EXPECT_NEAR(found.plan.value().objective(), 3 * best, 1e-6);
  }
}

TEST(TypicalDay, EarnsASeventhOfItsPlanRepeated) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = as_a_week(tiny_airline(seed, {.all_market_kinds = false}));
    data.rules.add({.name = "weekly", .count = RuleCount::departures, .max = 14, .penalty = 100});
    data.rules.add(dated(Rule{.max = 1, .penalty = 70, .days = Days::only(3)}, "wednesday", 3));
    const Case week(data);
    const TypicalDay typical = typical_day(week).value();
    const Case day(typical.data);
    const Plan plan(day.flights().size(), kLargeJet);
    if (!day.cost(FlightId{0}, kLargeJet)) continue;
    const double weekly =
        evaluation::evaluate(week, demand::PassengerModel::judged(week), typical.repeated(plan)).objective();
    EXPECT_NEAR(7 * evaluation::evaluate(day, demand::PassengerModel::judged(day), plan).objective(), weekly,
                rounding_of(weekly));
    data.flights.back().block += 5;
    EXPECT_FALSE(typical_day(Case(data)));
  }
}

}  // namespace
}  // namespace skyloom::core::solve
