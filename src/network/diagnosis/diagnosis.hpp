#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/case.hpp"
#include "domain/limits.hpp"
#include "network/diagnosis/remedy.hpp"

namespace skyloom::core::network {

/// Necessary tests that take milliseconds. Each reason, in a planner's words, proves that the case has no plan; an
/// empty list proves nothing.
std::vector<std::string> quick_obstacles(const Case& airline);

enum class Feasibility { plan_exists, infeasible, unknown };

struct Diagnosis {
  Feasibility feasibility = Feasibility::unknown;  ///< `infeasible` only if proven.
  std::optional<Plan> plan;                        ///< Checked to be flyable, if one exists. Profit plays no part.
  std::vector<Remedy> remedies;                    ///< Alternatives: any one is enough.
  std::vector<RuleId> conflicting_rules;           ///< Hard rules that no plan obeys together.
  std::vector<std::string> notes;                  ///< All of it in a planner's words; empty if a plan exists.
};

/// Finds a flyable plan, or says why there is none and what would mend that. It includes `quick_obstacles`, and returns
/// at once if today's schedule or the empty one is flyable. The `work` for all of its solves ends it where the clock
/// must not.
Diagnosis diagnose(const Case& airline, const Deadline& deadline, std::optional<double> work = {},
                   const Routing* known = nullptr);

}  // namespace skyloom::core::network
