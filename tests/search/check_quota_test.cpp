#include <gtest/gtest.h>

#include <random>

#include "network/rules/ground_stay.hpp"
#include "search/annealing/annealing.hpp"
#include "search/annealing/routed_lines.hpp"
#include "search/fixtures.hpp"

namespace skyloom::core::search::testing {
namespace {

/// A tiny day or week, and the same with a check of a whole window at one or two bases.
struct CheckedInstance : Instance {
  explicit CheckedInstance(std::uint64_t seed)
      : Instance(tiny_day_or_week(seed, {.most_rules = 0})), checked(with_checks(airline.data(), seed)) {
    problem.strings.require_checks(calendar, 1);
  }

  static CaseData with_checks(CaseData data, std::uint64_t seed) {
    std::mt19937_64 dice(seed);
    const TimeOfDay opens(60 * static_cast<int>(dice() % 24) + 30);
    data.maintenance = {{.airports = {AirportId{0}},
                         .every_days = 1 + static_cast<int>(dice() % 4),
                         .window = {opens, opens + 60 * static_cast<int>(2 + dice() % 6)}}};
    if (dice() % 2 == 0) data.maintenance.front().airports.emplace_back(1);
    return data;
  }

  network::AircraftLines lines_of(const Plan& plan) const {
    return {checked, calendar, plan, network::connect_in_turn(checked, plan), 0};
  }

  Case checked;
  network::CheckCalendar calendar{checked};
};

TEST(CheckQuota, TheSurplusIsTheCountOnTheGroundLessWhatTheAircraftNeed) {
  int lacking = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    const CheckedInstance instance(seed);
    for (const Plan& plan : flyable_plans(instance.airline)) {
      const Schedule schedule(instance.strings, instance.strings.assignment_in(plan));
      const auto timelines = timelines_of(instance.airline, plan);
      for (const FleetId fleet : instance.strings.fleet_ids()) {
        const CheckQuota& quota = *instance.strings.quota(fleet);
        double surplus = -quota.needed * aircraft_needed(instance.airline, plan, timelines)[fleet];
        for (const Rule& minute : quota.minutes) {
          for (const core::Timeline& timeline : timelines) {
            if (network::watches(minute, timeline))
              surplus += network::aircraft_staying(instance.airline, minute, timeline);
          }
        }
        ASSERT_NEAR(schedule.surplus_nights(fleet), surplus, 1e-9) << text_of(plan);
      }
      if (schedule.quota_penalties() == 0) continue;
      ++lacking;
      ASSERT_FALSE(network::can_be_routed(instance.checked, plan)) << text_of(plan);
    }
  }
  EXPECT_GE(lacking, 20);
}

/// The lines must be closed, fly the plan, and count what lines that are built afresh from their connections count.
void expect_sound(const CheckedInstance& instance, const network::AircraftLines& lines, const Plan& plan) {
  ASSERT_EQ(lines.plan(), plan);
  const Case& airline = instance.checked;
  network::Connections connections(plan.size());
  for (const FlightId id : plan.ids()) {
    if (!plan[id]) continue;
    const auto& [onward, ground, booked] = connections[id] = lines.onward(id);
    const Flight& flight = airline.flights()[id];
    ASSERT_EQ(plan[onward], plan[id]);
    ASSERT_EQ(lines.before(onward), id);
    ASSERT_EQ(airline.flights()[onward].origin, flight.destination);
    ASSERT_EQ(airline.flights()[onward].departure, PeriodTime(flight.lands() + ground, airline.period()));
    ASSERT_GE(flight.lands() + ground, airline.ready(id, plan[id]));
    ASSERT_TRUE(!flight.next || flight.next == onward);
  }
  EXPECT_EQ(lines.overdue({}), network::AircraftLines(airline, instance.calendar, plan, connections, 0).overdue({}));
  const auto fewest = aircraft_needed(airline, plan, timelines_of(airline, plan));
  for (const FleetId fleet : fewest.ids()) EXPECT_EQ(lines.aircraft(fleet), fewest[fleet]);
}

TEST(RoutedLines, FollowAnyMoveWithTheFewestAircraftAndCanTakeItBack) {
  constexpr int kAnyHarm = 1000;
  int followed = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    const CheckedInstance instance(seed);
    const std::vector<Plan> plans = flyable_plans(instance.airline);
    if (plans.size() < 2) continue;
    std::mt19937_64 dice(seed);
    Plan plan = plans.front();
    Schedule schedule(instance.strings, instance.strings.assignment_in(plan));
    RoutedLines lines(schedule, instance.lines_of(plan));
    for (int step = 0; step < 60; ++step) {
      const Plan& next = plans[dice() % plans.size()];
      const Move move = instance.move_between(plan, next);
      const int before = lines.overdue();
      schedule.apply(move);
      const std::optional<int> harm = lines.follow(move, schedule, step % 3 == 0 ? 0 : kAnyHarm, 10);
      ASSERT_TRUE(harm || step % 3 == 0) << text_of(plan) << " to " << text_of(next);
      EXPECT_EQ(lines.overdue(), before + harm.value_or(0));
      if (harm && step % 4 > 0) {
        lines.keep(schedule);
        plan = next;
        ++followed;
      } else {
        if (harm) lines.take_back();
        schedule.revert(move);
      }
      ASSERT_NO_FATAL_FAILURE(expect_sound(instance, lines.lines(), plan));
    }
  }
  EXPECT_GE(followed, 200);
}

TEST(RoutedLines, AnAnnealingOnTwoThreadsEndsWithTheLinesOfItsPlan) {
  int routed = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const CheckedInstance instance(seed);
    const std::vector<Plan> plans = flyable_plans(instance.airline);
    if (plans.empty()) continue;
    network::AircraftLines lines = instance.lines_of(plans.back());
    Meter meter({.work = 0.04, .threads = 2});
    Team team(2);
    const ScoredPlan start{instance.strings.assignment_in(plans.back()), PoolPrices(instance.problem.pools())};
    const AnnealingSettings settings{meter.left(), 0.02, seed, Keep::last, [](const ScoredPlan&) { return true; },
                                     &lines};
    const ScoredPlan last = anneal(instance.problem, start, AircraftLp(instance.problem), settings, team, meter);
    const Plan plan = instance.strings.plan_of(last.assignment);
    EXPECT_EQ(lines.plan(), plan);
    if (lines.overdue({}) > 0) continue;
    ++routed;
    EXPECT_TRUE(network::can_be_routed(instance.checked, plan)) << text_of(plan);
  }
  EXPECT_GE(routed, 4);
}

}  // namespace
}  // namespace skyloom::core::search::testing
