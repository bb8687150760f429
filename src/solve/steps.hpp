#pragma once

#include <functional>

#include "domain/meter.hpp"
#include "solve/optimise.hpp"

namespace skyloom::core::solve {

struct Steps {
  std::vector<Step> steps;
  std::vector<std::string> notes;
  network::Routing routing;  ///< It remembers that of each.
};

using Planner = std::function<Optimum(const Case&, const Start&, const Limits&)>;

/// A plan for each of `sizes`, which rise: within that many changes of today's schedule, and with all the changes of
/// the one before. Until there is one, each begins at `first`.
Steps plan_steps(const Case& airline, const std::vector<int>& sizes, const std::optional<Plan>& first, Meter& budget,
                 const Planner& planner);

}  // namespace skyloom::core::solve
