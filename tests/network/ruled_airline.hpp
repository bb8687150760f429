#pragma once

#include <vector>

#include "network/flyability.hpp"
#include "support/tiny_airline.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::network::testing {

inline Case ruled_airline(std::uint64_t seed, const TinyOptions& options = {}, const TinyRuleOptions& rules = {}) {
  return Case(with_tiny_rules(tiny_airline(seed, options), seed, rules));
}

inline std::vector<Plan> flyable_plans(const Case& airline) {
  std::vector<Plan> plans;
  for_each_balanced_plan(airline, [&](const Plan& plan) {
    if (check_flyability(airline, plan).flyable()) plans.push_back(plan);
  });
  return plans;
}

/// One fleet, `jet`, that turns in 30 minutes.
struct OneFleet : AirlineBuilder {
  explicit OneFleet(int aircraft = 9) : jet(fleet("jet", aircraft, 100, 30, 1000)) {}
  Plan all_flown() const { return Plan(data.flights.size(), jet); }
  Flyability check() const { return check_flyability(build(), all_flown()); }

  FleetId jet;
};

}  // namespace skyloom::core::network::testing
