#pragma once

#include <functional>

#include "network/maintenance/routing.hpp"
#include "search/search.hpp"

namespace skyloom::core::search {

struct RoutedAnnealing {
  const Case& airline;           ///< With its maintenance.
  const SearchProblem& problem;  ///< Without.
  /// Of the start, if it has been routed.
  const network::Connections* connections = nullptr;
  std::function<void()> pulse;  ///< Called every few milliseconds.
};

/// Anneals a plan together with its lines of flying, for all of the limits. The start must be flyable but for its
/// checks, and has seat prices. The outcome usually makes its checks, but is neither scored nor routed. `aircraft` is a
/// warm start, and is made if there is none.
SearchOutcome anneal_with_checks(const RoutedAnnealing& task, const SearchOutcome& start,
                                 std::optional<AircraftLp>& aircraft, const Limits& limits);

}  // namespace skyloom::core::search
