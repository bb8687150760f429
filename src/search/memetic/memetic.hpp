#pragma once

#include <functional>

#include "search/annealing/annealing.hpp"
#include "search/lagrangian/relaxation.hpp"

namespace skyloom::core::search {

struct MemeticSettings {
  std::uint64_t seed = 0;
  /// Called with the best plan after each generation. It returns false to stop.
  std::function<bool(const ScoredPlan&)> carry_on;
  /// Called in between, on the caller's thread, to show that the search goes on.
  std::function<void()> pulse;
};

/// Whether there is the time for `evolve` to beat one long annealing. Each thread needs a plan of its own.
bool memetic_pays(double thread_seconds_per_pool, int threads, const MemeticParams& params = {});

/// A memetic algorithm: anneals an initial population, and then crosses its members with each other and with reheated
/// copies of themselves, for all the time that is left.
/// Returns the best plan, at worst `start`, with its exact objective.
/// `aircraft` is a warm start for the dual costs, and `relaxation` has settled.
ScoredPlan evolve(const SearchProblem& problem, const ScoredPlan& start, const AircraftLp& aircraft,
                  const Relaxation& relaxation, const MemeticSettings& settings, Team& team, Meter& meter);

}  // namespace skyloom::core::search
