#pragma once

#include <functional>
#include <optional>

#include "search/annealing/annealing.hpp"
#include "search/lagrangian/relaxation.hpp"

namespace skyloom::core::search {

/// Rounds a finished dive, and repairs any rule that it breaks. It may take `seconds` and half as long again.
std::optional<Assignment> round_and_repair(const SearchProblem& problem, const DivingLp& dive,
                                           const PoolPrices& seat_prices, double seconds, std::uint64_t seed,
                                           Meter& meter);

struct DiveSettings {
  double seconds = 0;
  std::uint64_t seed = 0;
  std::function<void()> pulse;  ///< Called after each step.
};

/// A new flyable plan, if a dive on one thread leads to one. It goes by the expected markets, as the first plan does.
std::optional<ScoredPlan> dive_afresh(const SearchProblem& problem, const DiveSettings& settings, Meter& meter);

/// The same from a settled relaxation, whose multipliers follow the aircraft as they are driven to integrality.
std::optional<ScoredPlan> dive_in(Relaxation relaxation, const SearchProblem& problem, const PoolPrices& seat_prices,
                                  const DiveSettings& settings, Meter& meter);

}  // namespace skyloom::core::search
