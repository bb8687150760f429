#include "network/diagnosis/rule_conflict.hpp"

#include <algorithm>
#include <utility>

#include "network/diagnosis/obstacles.hpp"
#include "network/diagnosis/remedy_search.hpp"

namespace skyloom::core::network {
namespace {

/// Whether some of the rules can be obeyed together. Each plan that it finds joins `known`.
RemedyOutcome try_rules(const Case& airline, const std::vector<RuleId>& rules, std::vector<Plan>& known,
                        const Deadline& deadline, std::optional<double> work) {
  CaseData data = airline.data();
  data.rules.clear();
  for (const RuleId rule : rules) data.rules.push_back(airline.rules()[rule]);
  const Case trial(std::move(data));
  if (!find_obstacles(trial).all().empty()) return {.impossible = true};
  RemedyOutcome outcome = search_remedy(trial, {}, known, 0, deadline, work);
  if (outcome.remedy && std::ranges::count(known, outcome.remedy->plan) == 0) known.push_back(outcome.remedy->plan);
  return outcome;
}

/// Takes in a rule that the latest plan breaks until no plan is left, which leaves out most rules that play no part.
std::vector<RuleId> grow_conflict(const Case& airline, std::vector<Plan>& known, const Deadline& deadline,
                                  std::optional<double> work) {
  std::vector<RuleId> rules;
  while (true) {
    const RemedyOutcome outcome = try_rules(airline, rules, known, deadline, work);
    if (outcome.impossible) return rules;
    if (!outcome.remedy) return {};
    const std::optional<Remedy> broken = remedy_for(airline, outcome.remedy->plan);
    if (!broken || broken->relaxed_rules.empty()) return {};
    rules.push_back(broken->relaxed_rules.front());
  }
}

}  // namespace

RuleConflict find_rule_conflict(const Case& airline, std::vector<Plan> known, const Deadline& deadline,
                                std::optional<double> work) {
  const std::vector<RuleId> suspects = grow_conflict(airline, known, deadline, work);
  RuleConflict conflict{suspects, true};
  for (const RuleId suspect : suspects) {
    std::vector<RuleId> others = conflict.rules;
    std::erase(others, suspect);
    const RemedyOutcome outcome = try_rules(airline, others, known, deadline, work);
    if (outcome.impossible) conflict.rules = std::move(others);
    if (!outcome.impossible && !outcome.remedy) conflict.irreducible = false;
  }
  std::ranges::sort(conflict.rules);
  return conflict;
}

}  // namespace skyloom::core::network
