#pragma once

#include <functional>

#include "search/annealing/annealing.hpp"
#include "search/lagrangian/relaxation.hpp"

namespace skyloom::core::search {

struct BreedingSettings {
  std::uint64_t seed = 0;
  /// Called with the best plan after each generation. It returns false to stop.
  std::function<bool(const JudgedPlan&)> carry_on;
  /// Called in between, on the caller's thread, to show that the search goes on.
  std::function<void()> pulse;
};

/// Whether there is the time for `breed` to beat one long annealing. Each thread needs a plan of its own.
bool breeding_pays(double thread_seconds_per_flight, int threads);

/// Anneals several plans apart, and then crosses them with each other and with reheated copies of themselves, for all
/// the time that is left. Returns the best plan, at worst `start`, with its exact objective.
/// `aircraft` is a warm start for the rents, and `relaxation` has settled.
JudgedPlan breed(const SearchProblem& problem, const JudgedPlan& start, const AircraftLp& aircraft,
                 const Relaxation& relaxation, const BreedingSettings& settings, Team& team, Meter& meter);

}  // namespace skyloom::core::search
