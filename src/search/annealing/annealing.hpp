#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "search/common/aircraft_lp.hpp"
#include "search/common/market_table.hpp"
#include "search/common/meter.hpp"
#include "search/common/team.hpp"

namespace skyloom::core {

/// A flyable plan with the judge's view of it, in average fares.
struct JudgedPlan {
  Owners owners;
  std::vector<float> seat_prices;
  double estimate = 0;
};

/// Finds seat prices for a flyable plan, from a guess, and estimates its contribution less penalties.
JudgedPlan judge_plan(const SearchProblem& problem, const Owners& owners, const std::vector<float>& seat_prices,
                      Meter& meter);

/// Brings a plan that breaks only hard rules within them, by moves that are ever better rewarded for it.
std::optional<Owners> mend_rules(const SearchProblem& problem, const JudgedPlan& start, const AircraftLp& aircraft,
                                 double seconds, std::uint64_t seed, Meter& meter);

struct Cooling {
  double share = 0;  ///< Of the time that is left.
  double heat = 0;   ///< The first temperature, as a share of what a flight can take.
};

std::vector<Cooling> plan_coolings(double thread_seconds_per_flight);

struct AnnealingSettings {
  double seconds = 0;
  double heat = 0;
  std::uint64_t seed = 0;
  /// Called every few milliseconds with the best plan. It returns false to stop.
  std::function<bool(const JudgedPlan&)> carry_on;
};

/// Simulated annealing on one chain, which all threads advance at once. Returns the best plan, at worst `start`.
/// `aircraft` is a warm start for the rents.
JudgedPlan anneal(const SearchProblem& problem, const JudgedPlan& start, const AircraftLp& aircraft,
                  const AnnealingSettings& settings, Team& team, Meter& meter);

}  // namespace skyloom::core
