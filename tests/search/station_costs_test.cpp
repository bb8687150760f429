#include <gtest/gtest.h>

#include "search/fixtures.hpp"
#include "search/search.hpp"
#include "support/brute_force.hpp"

namespace skyloom::core::search::testing {
namespace {

CaseData with_station_costs(std::uint64_t seed) {
  CaseData data = tiny_airline(seed, {.mandatory_flights = seed % 2 == 0});
  std::uint64_t dice = seed;
  for (Airport& airport : data.airports) {
    airport.cost_per_day = 4'000.0 * static_cast<double>(++dice % 4);
    airport.cost_per_departure = 300.0 * static_cast<double>(dice % 3);
  }
  return data;
}

TEST(StationCosts, TheScheduleChargesWhatTheEvaluatorDoes) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Instance instance(with_station_costs(seed));
    for_each_balanced_plan(instance.airline, [&](const Plan& plan) {
      const Schedule schedule(instance.strings, instance.strings.assignment_in(plan));
      if (!schedule.flyable()) return;
      ASSERT_NEAR(schedule.cost(), instance.cost(plan), 1e-6) << seed << ' ' << text_of(plan);
    });
  }
}

TEST(StationCosts, TheSearchReachesTheOptimumAndNeverBoundsBelowIt) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(with_station_costs(seed));
    const std::optional<double> optimum = brute_force(instance.airline, instance.model);
    const SearchOutcome found = search(instance.airline, instance.model, {.work = 0.02, .seed = seed});
    ASSERT_EQ(found.plan.has_value(), optimum.has_value());
    if (!optimum) continue;
    EXPECT_GE(found.bound, *optimum - 1e-6);
    EXPECT_NEAR(instance.objective(*found.plan), *optimum, 1e-6);
  }
}

}  // namespace
}  // namespace skyloom::core::search::testing
