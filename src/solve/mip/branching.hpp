#pragma once

#include <optional>

#include "lp/solver.hpp"
#include "network/mip/fleet_formulation.hpp"
#include "solve/incumbent.hpp"

namespace skyloom::core::solve {

struct Branching {
  lp::SolveStatus status = lp::SolveStatus::unknown;
  std::optional<Plan> plan;
  std::optional<double> bound;
  double objective = 0;  ///< Of the plan, in the model.

  /// Hands over all that was found, which must hold for the incumbent's whole problem.
  void tell(Incumbent& incumbent) const;
};

/// Branch and bound within the limits, where work becomes a number of nodes. It charges the root and the nodes visited.
/// `effort` is the share of the usual work for its size that the model takes.
Branching branch(const lp::LinearModel& model, const network::FleetColumns& fleets, const Limits& limits,
                 const std::optional<Plan>& start, double effort = 1);

}  // namespace skyloom::core::solve
