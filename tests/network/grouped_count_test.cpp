#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "network/flyability.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::network {
namespace {

/// A to B at 23:50, 00:10 and 00:40, once back, and a triangle's other two sides. The first two have the small fleet.
class GroupedCounts : public ::testing::Test {
 protected:
  GroupedCounts() {
    const FleetId small = builder.fleet("small", 5, 50, 30, 1000);
    const FleetId large = builder.fleet("large", 5, 100, 30, 2000);
    for (const Minutes leaves : {at(23, 50), at(0, 10), at(0, 40)}) builder.flight("A", "B", leaves, 60);
    builder.flight("B", "A", at(9), 60);
    builder.flight("B", "C", at(9), 60);
    builder.flight("C", "A", at(12), 60);
    plan = {small, small, large, large, large, large};
  }

  /// By the name of each instance.
  std::map<std::string, double> counts_of(Rule rule) {
    rule.name = "r";
    builder.data.rules = {rule};
    const Case airline = builder.build();
    const Flyability found = check_flyability(airline, plan);
    std::map<std::string, double> counts;
    for (const RuleId id : airline.rules().ids()) counts[airline.rules()[id].name] = found.rules[id].count;
    return counts;
  }
  double count_of(const Rule& rule) { return counts_of(rule).at("r"); }

  AirlineBuilder builder;
  Plan plan;
};

TEST_F(GroupedCounts, ImbalanceSumsEachPairWithoutSign) {
  // A-B has 3 less 1, and B-C and C-A one each.
  EXPECT_EQ(count_of({.count = RuleCount::imbalance}), 4);
  EXPECT_EQ(count_of({.count = RuleCount::imbalance, .airports = {builder.airport("A")}}), 3);
  EXPECT_EQ(count_of({.count = RuleCount::imbalance, .fleets = {FleetId{1}}}), 2);
  builder.data.flights[FlightId{5}].kind = FlightKind::positioning;
  EXPECT_EQ(count_of({.count = RuleCount::imbalance}), 3);
}

TEST_F(GroupedCounts, CloseDeparturesAreLessThanTheMinutesApartEvenOverMidnight) {
  // The gaps are 20, 30 and 50 minutes.
  for (const auto& [minutes, pairs] : {std::pair{20, 0}, {21, 1}, {30, 1}, {31, 2}, {51, 3}, {kDay, 3}}) {
    EXPECT_EQ(count_of({.count = RuleCount::close_departures, .minutes = minutes}), pairs) << minutes;
  }
  plan[FlightId{1}] = {};
  EXPECT_EQ(count_of({.count = RuleCount::close_departures, .minutes = 51}), 1);
}

TEST_F(GroupedCounts, EachTakesARuleApart) {
  using Counts = std::map<std::string, double>;
  EXPECT_EQ(counts_of({.count = RuleCount::fleet_types, .each = {.airport = true}}),
            (Counts{{"r[A]", 2}, {"r[B]", 1}, {"r[C]", 1}}));
  EXPECT_EQ(counts_of({.each = {.route = true}}), (Counts{{"r[A>B]", 3}, {"r[B>A]", 1}, {"r[B>C]", 1}, {"r[C>A]", 1}}));
  EXPECT_EQ(counts_of({.each = {.pair = true}}), (Counts{{"r[A-B]", 4}, {"r[A-C]", 1}, {"r[B-C]", 1}}));
  EXPECT_EQ(counts_of({.count = RuleCount::imbalance, .origins = {builder.airport("A")}, .each = {.pair = true}}),
            (Counts{{"r[A-B]", 2}}));
  EXPECT_EQ(
      counts_of(
          {.count = RuleCount::arrivals, .airports = {builder.airport("B")}, .each = {.airport = true, .fleet = true}}),
      (Counts{{"r[B][small]", 2}, {"r[B][large]", 1}}));
}

TEST_F(GroupedCounts, ALockedFlightStaysAsItIsToday) {
  Flight& flown = builder.data.flights[FlightId{0}];
  flown.today = FleetId{1};
  flown.lock = flown.today;
  builder.data.flights[FlightId{5}].lock = builder.data.flights[FlightId{5}].today;
  const auto locks_broken = [&] {
    return std::ranges::count_if(check_flyability(builder.build(), plan).faults,
                                 [](const std::string& fault) { return fault.starts_with("locked flight"); });
  };
  EXPECT_EQ(locks_broken(), 2);
  plan[FlightId{0}] = plan[FlightId{5}] = {};
  EXPECT_EQ(locks_broken(), 1);
  plan[FlightId{0}] = FleetId{1};
  EXPECT_EQ(locks_broken(), 0);
}

}  // namespace
}  // namespace skyloom::core::network
