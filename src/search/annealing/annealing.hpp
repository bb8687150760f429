#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "network/maintenance/aircraft_lines.hpp"
#include "search/aircraft_lp/aircraft_lp.hpp"
#include "search/estimator/scored_plan.hpp"
#include "search/support/team.hpp"

namespace skyloom::core::search {

/// Finds seat prices for a flyable plan, from a guess, and estimates its contribution less penalties.
ScoredPlan estimate_plan(const SearchProblem& problem, const Assignment& assignment, const PoolPrices& seat_prices,
                         Meter& meter);

/// Brings a plan that breaks only hard rules within them, by moves that are ever better rewarded for it.
std::optional<Assignment> repair_rules(const SearchProblem& problem, const ScoredPlan& start,
                                       const AircraftLp& aircraft, double seconds, std::uint64_t seed, Meter& meter);

/// The initial temperature that suits a cooling with this much time, as a share of the typical flight revenue.
double usual_initial_temperature(double thread_seconds_per_pool, const AnnealingParams& params = {});

/// The plan that an annealing returns: the best, which is at worst its start, or the one where it ends.
enum class Keep { best, last };

struct AnnealingSettings {
  double seconds = 0;
  double initial_temperature = 0;
  std::uint64_t seed = 0;
  Keep keep = Keep::best;
  /// Called every few milliseconds with the best plan. It returns false to stop.
  std::function<bool(const ScoredPlan&)> carry_on;
  /// If set, the start's lines of flying. Each move then pays an ever higher price for the days overdue that it adds,
  /// and they end as the lines of the last plan.
  network::AircraftLines* lines = nullptr;
};

/// Simulated annealing on one chain, which all threads advance at once.
/// `aircraft` is a warm start for the dual costs.
ScoredPlan anneal(const SearchProblem& problem, const ScoredPlan& start, const AircraftLp& aircraft,
                  const AnnealingSettings& settings, Team& team, Meter& meter);

}  // namespace skyloom::core::search
