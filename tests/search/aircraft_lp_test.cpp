#include "search/aircraft_lp/aircraft_lp.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "search/fixtures.hpp"

namespace skyloom::core::search::testing {
namespace {

/// The LP with a profit for each flight and fleet, in the case's currency.
class PricedLp {
 public:
  using Profit = std::function<double(FlightId, FleetId)>;

  PricedLp(const Instance& instance, const Profit& profit) : instance_(instance), lp_(instance.problem) {
    for (AircraftLp::Arc& arc : lp_.arcs()) {
      double sum = 0;
      for (const auto flight : instance.strings[arc.string].flights)
        sum += profit(FlightId{flight}, FleetId{arc.fleet});
      profits_.push_back(instance.strings.in_fares(sum));
      arc.profit = static_cast<float>(profits_.back());
    }
  }

  void iterate(int steps) {
    const int at_once = instance_.problem.params.aircraft_lp.steps;
    for (int done = 0; done < steps; done += at_once) lp_.iterate(at_once);
  }
  double bound() const { return lp_.bound(profits_) * instance_.problem.scale.fare; }
  /// By string, and within it by fleet.
  std::vector<float> flows() const {
    std::vector<float> flows;
    for (const AircraftLp::Arc& arc : lp_.arcs()) flows.push_back(arc.flow);
    return flows;
  }

 private:
  const Instance& instance_;
  AircraftLp lp_;
  std::vector<double> profits_;
};

void expect_solution(const CaseData& data, const PricedLp::Profit& profit, double optimum,
                     const std::vector<float>& flows) {
  const Instance instance(data);
  PricedLp lp(instance, profit);
  lp.iterate(4000);
  EXPECT_THAT(lp.flows(), ::testing::Pointwise(::testing::FloatNear(0.01F), flows));
  EXPECT_GE(lp.bound(), optimum - 1e-6);
  EXPECT_LE(lp.bound(), optimum * 1.001);
}

/// Half of each entry in the table of `two_round_trips`.
double profit_of_a_leg(FlightId flight, FleetId fleet) {
  if (flight.index() < 2) return fleet.index() == 0 ? 4000 : 7000;
  return fleet.index() == 0 ? 3000 : 2000;
}

TEST(AircraftLp, ConvergesToTheBestAssignmentInADayAndInAWeek) {
  for (const Minutes period : {kDay, kWeek}) {
    for (const Minutes leaves : {at(8), period - 30}) {
      expect_solution(two_round_trips(leaves, period), profit_of_a_leg, 20000, {0, 1, 0, 1, 1, 0, 1, 0});
    }
  }
}

TEST(AircraftLp, LeavesAnAircraftThatCostsMoreThanItEarns) {
  CaseData data = two_round_trips();
  // At best the small aircraft adds 6,000, on B.
  data.fleets[FleetId{0}].cost_per_aircraft = 6500;
  expect_solution(data, profit_of_a_leg, 14000, {0, 1, 0, 1, 0, 0, 0, 0});
}

TEST(AircraftLp, ObeysAHardRuleAndPaysForASoftOne) {
  CaseData data = two_round_trips();
  data.rules.push_back({.name = "slots", .count = RuleCount::departures, .max = 3});
  // Three departures are A and half of B: 14,000 + 3,000.
  expect_solution(data, profit_of_a_leg, 17000, {0, 1, 0, 1, 0.5, 0, 0.5, 0});
  // The fourth earns 3,000, which pays for a penalty of 1,000.
  data.rules[RuleId{0}].penalty = 1000;
  expect_solution(data, profit_of_a_leg, 19000, {0, 1, 0, 1, 1, 0, 1, 0});
}

TEST(AircraftLp, FliesHalfOfARoundTripThatNeedsTwoAircraft) {
  AirlineBuilder builder;
  builder.fleet("jet", 1, 100, 30, 0);
  builder.itinerary({builder.flight("A", "B", at(8), at(20))}, 100, 50);
  builder.itinerary({builder.flight("B", "A", at(8), at(20))}, 100, 50);
  expect_solution(builder.data, [](FlightId, FleetId) { return 5000; }, 5000, {0.5, 0.5});
}

TEST(AircraftLp, BoundsEveryFlyablePlanHoweverFewStepsItHasTaken) {
  const auto revenue = [](FlightId flight, FleetId fleet) {
    return 3000.0 * ((flight.index() + 2 * fleet.index()) % 7);
  };
  int checked = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_day_or_week(seed));
    std::optional<double> best;
    for (const Plan& plan : flyable_plans(instance.airline)) {
      double value = -instance.cost(plan) * instance.problem.scale.fare;
      for (const FlightId id : plan.ids()) value += plan[id] ? revenue(id, plan[id]) : 0;
      best = std::max(best, std::optional(value));
    }
    if (!best) continue;
    ++checked;
    PricedLp lp(instance, [&](FlightId flight, FleetId fleet) {
      return revenue(flight, fleet) - instance.airline.cost(flight, fleet).value();
    });
    for (const int steps : {0, 20, 100, 2000}) {
      lp.iterate(steps);
      EXPECT_GE(lp.bound(), *best - 1e-6) << steps;
    }
  }
  EXPECT_GE(checked, 20);
}

}  // namespace
}  // namespace skyloom::core::search::testing
