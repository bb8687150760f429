#pragma once

#include <atomic>
#include <functional>
#include <thread>

#include "domain/case.hpp"
#include "domain/meter.hpp"

// A run's budget is a `Meter`, and its unit is the second: of the clock, or of counted work under a work limit.
namespace skyloom::core::solve {

/// How a solve divides its budget. The search divides its own part by `search::StageParams`.
namespace share {

// Of the whole, kept for the analysis.
inline constexpr double kGroups = 0.04;
inline constexpr double kValues = 0.02;
inline constexpr double kDraws = 0.08;
inline constexpr double kEnoughDraws = 0.2;   // Where `kDraws` would give too few.
inline constexpr double kMostDraws = 0.33;    // Even for the fewest.
inline constexpr double kEarlyGroups = 0.25;  // Where the optimum was proven with time to spare.

// Of what that leaves.
inline constexpr double kProvingStart =
    0.8;  // Where its routing is in doubt. Each fleet has half of what is left of it.
inline constexpr double kProvingToday = 0.1;
inline constexpr double kSteps = 0.5;
inline constexpr double kMeanDemand = 0.15;         // Before the samples of random demand.
inline constexpr double kCheckedMeanDemand = 0.45;  // Checks are brought in far more cheaply there.
inline constexpr double kFirstRound = 0.5;  // It begins from nothing, whereas the others go on from the last plan.
inline constexpr double kEvaluatorCall = 0.25;

// Of what one optimisation has left.
inline constexpr double kTiny = 0.8;  // For branching, where that comes first.
inline constexpr double kTrial = 0.05;
inline constexpr double kFixedTrial = 0.25;
inline constexpr double kBranching = 0.5;
inline constexpr double kPatience = 0.6;  // For a search to find its first plan, before the diagnosis takes over.
inline constexpr double kCheckedPatience = 0.75;  // With checks, its first routed plan comes after 0.6.
inline constexpr double kTies = 0.015;
inline constexpr double kTypicalDay = 0.7;  // Of a week that repeats one timetable.
inline constexpr double kByFlights =
    0.7;  // For a MIP with one decision for a flight's days, whose optimum is the case's.
inline constexpr double kRegular = 0.35;  // For one that leaves exceptions or checks to the search.

// Of what the paper's Figure 5 has left.
inline constexpr double kGeneration = 0.4;
inline constexpr double kMasterDive = 0.8;
inline constexpr double kMasterBranching = 0.9;
inline constexpr double kRegeneration = 0.1;

// Of `evaluate`'s limit, for exact network values.
inline constexpr double kAllPairs = 0.15;   // Of airports.
inline constexpr double kSomePairs = 0.02;  // The weakest of too many.
inline constexpr double kAllFlights = 0.01;

/// The most that is kept back from any stage. A run that is short of time does better to end a little late than to have
/// no plan to score.
inline constexpr double kMostReserve = 0.25;

}  // namespace share

/// What one exact evaluation is expected to take, from the case's size alone.
double scoring_seconds(const Case& airline);

/// What all threads together have.
double thread_seconds(const Limits& limits);

/// The seconds to keep back from a stage, of those `wanted`.
double affordable_reserve(double wanted, const Deadline& deadline);

/// A deadline that also ends when `stop` is called, or when `give_up`, which is asked on another thread, says so.
class StoppableDeadline {
 public:
  explicit StoppableDeadline(const Deadline& outer, std::function<bool()> give_up = {});

  const Deadline& deadline() const { return deadline_; }
  void stop() { stopped_ = true; }

 private:
  std::atomic<bool> stopped_;
  Deadline deadline_;
  std::jthread watcher_;
};

}  // namespace skyloom::core::solve
