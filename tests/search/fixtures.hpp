#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "network/flyability.hpp"
#include "search/estimator/estimator.hpp"
#include "search/neighbourhoods/gains.hpp"
#include "support/tiny_airline.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::search::testing {

/// A plan written as one character for each flight: its fleet's index, or `-` if it is not flown.
Plan plan_from(std::string_view text);
std::string text_of(const Plan& plan);

/// Two round trips from one hub at the same time, and one aircraft of each of two fleets. All fares are 100.
///
///     round trip          fleet 0: 50 seats, 1,000 an hour   fleet 1: 100 seats, 2,000 an hour
///     A, 90 travellers    2 (5,000 - 1,000) = 8,000          2 (9,000 - 2,000) = 14,000
///     B, 40 travellers    2 (4,000 - 1,000) = 6,000          2 (4,000 - 2,000) = 4,000
///
/// So the best plan, 1100, earns 20,000, and 0011 earns 12,000.
CaseData two_round_trips(Minutes leaves = at(8), Minutes period = kDay);

/// A tiny airline in a week, with its flights on different days and some across the week's end.
CaseData tiny_week(std::uint64_t seed);

/// By turns a tiny airline's day and its week, with rules.
CaseData tiny_day_or_week(std::uint64_t seed, const TinyRuleOptions& options = {});

std::vector<Plan> flyable_plans(const Case& airline);
bool balances(const Case& airline, const Plan& plan);

/// A case as the search sees it.
struct Instance {
  explicit Instance(CaseData data) : airline(std::move(data)) {}
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  bool flyable(const Plan& plan) const { return network::check_flyability(airline, plan).flyable(); }
  double objective(const Plan& plan) const;
  /// Of flights, aircraft and penalties, in average fares.
  double cost(const Plan& plan) const;
  float in_fares(double money) const { return static_cast<float>(strings.in_fares(money)); }
  Move move_between(const Plan& from, const Plan& to) const;
  /// Fails the test unless each change takes a string from the fleet that has it.
  Plan after(const Plan& plan, const Move& move) const;

  Case airline;
  demand::PassengerModel model = demand::PassengerModel::judged(airline);
  SearchProblem problem{airline, model};
  const FlightStrings& strings = problem.strings;
};

/// All that a neighbourhood needs to propose moves from one plan. The dual costs are zero, so they prune nothing.
struct StartingPoint {
  StartingPoint(const Instance& instance, const Plan& plan);

  Gains gains() const { return {schedule.strings(), values, dual_costs}; }

  Schedule schedule;
  FlightValues values;
  DualCosts dual_costs;
};

}  // namespace skyloom::core::search::testing
