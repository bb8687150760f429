#pragma once

#include <optional>

#include "lp/solver.hpp"
#include "models/incumbent.hpp"
#include "network/fleet_formulation.hpp"

namespace skyloom::core {

struct Branching {
  SolveStatus status = SolveStatus::unknown;
  std::optional<Plan> plan;
  std::optional<double> bound;

  /// Hands over all that was found, which must hold for the incumbent's whole problem.
  void tell(Incumbent& incumbent) const;
};

long nonzeros_of(const LinearModel& model);

/// Branch and bound within the limits, where work becomes a number of nodes.
Branching branch(const LinearModel& model, const FleetColumns& fleets, const Limits& limits,
                 const std::optional<Plan>& start);

}  // namespace skyloom::core
