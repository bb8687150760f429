#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "domain/case.hpp"
#include "domain/result.hpp"
#include "network/maintenance/routing.hpp"

namespace skyloom::core::evaluation {

/// How much may be spent on the gains of change groups.
struct GroupLimits {
  Deadline deadline;
  double most = Deadline::kNever;  ///< Schedules to score.
  int threads = 1;
  double expected_seconds = 0;              ///< To score one, until that has been measured.
  const network::Routing* known = nullptr;  ///< Of today's schedule and the plan.
};

/// What a schedule earns more than today's, or nothing if it cannot be scored, which ends the judging.
using GainOf = std::function<std::optional<double>(const Plan&)>;

/// For `Result::change_groups`: the groups of `split_changes`, each with the contribution that it alone adds to today's
/// schedule, largest first. Where the limits would leave some without a gain, the smallest are joined into fewer.
/// Any that still have none come last.
std::vector<ChangeGroup> judge_change_groups(const Case& airline, const Evaluation& today, const Evaluation& plan,
                                             const GainOf& gain_of, const GroupLimits& limits);

}  // namespace skyloom::core::evaluation
