#pragma once

#include "demand/passenger_model.hpp"
#include "domain/evaluation.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::evaluation {

/// An estimate for every flown flight, and for every pair of airports that has one.
NetworkValues estimate_network_values(const Case& airline, const demand::PassengerModel& model, const Evaluation& plan,
                                      int threads = 1);

/// How much may be spent on exact values.
struct ValuingLimits {
  Deadline deadline;
  double most = Deadline::kNever;  ///< Schedules to score.
  int threads = 1;
  double expected_seconds = 0;  ///< To score one, until that has been measured.
};

/// Replaces estimates with what `evaluate` loses: for the pairs of airports, and then for the flights. Of each, the
/// least valuable come first, as those are the ones that a planner may cut.
void make_exact(NetworkValues& values, const Case& airline, const demand::PassengerModel& model, const Evaluation& plan,
                const ValuingLimits& limits);

}  // namespace skyloom::core::evaluation
