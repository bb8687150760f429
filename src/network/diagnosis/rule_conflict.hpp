#pragma once

#include <optional>
#include <vector>

#include "domain/case.hpp"
#include "domain/limits.hpp"
#include "network/diagnosis/remedy_search.hpp"

namespace skyloom::core::network {

struct RuleConflict {
  std::vector<RuleId> rules;  ///< Proven: no plan obeys them all. Empty if time ran out first.
  bool irreducible = false;   ///< Proven: a plan exists with any one of them left out.
};

/// For a case that has no plan, though it has without its hard rules. `known` plans save solving.
RuleConflict find_rule_conflict(const Case& airline, Inquiry& inquiry, const Deadline& deadline);

}  // namespace skyloom::core::network
