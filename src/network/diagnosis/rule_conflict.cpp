#include "network/diagnosis/rule_conflict.hpp"

#include <algorithm>
#include <utility>

#include "network/diagnosis/obstacles.hpp"
#include "network/diagnosis/remedy_search.hpp"

namespace skyloom::core::network {
namespace {

/// Whether some of the rules can be obeyed together. Each plan that it finds joins the known ones.
RemedyOutcome try_rules(const Case& airline, const std::vector<RuleId>& rules, Inquiry& inquiry,
                        const Deadline& deadline) {
  CaseData data = airline.data();
  data.rules.clear();
  for (const RuleId rule : rules) data.rules.push_back(airline.rules()[rule]);
  const Case trial(std::move(data));
  if (!find_obstacles(trial).all().empty()) return {.impossible = true};
  RemedyOutcome outcome = search_remedy(trial, {}, inquiry, 0, deadline);
  std::vector<Plan>& known = inquiry.known;
  if (outcome.remedy && std::ranges::count(known, outcome.remedy->plan) == 0) known.push_back(outcome.remedy->plan);
  return outcome;
}

/// Takes in a rule that the latest plan breaks until no plan is left, which leaves out most rules that play no part.
std::vector<RuleId> grow_conflict(const Case& airline, Inquiry& inquiry, const Deadline& deadline) {
  std::vector<RuleId> rules;
  while (true) {
    const RemedyOutcome outcome = try_rules(airline, rules, inquiry, deadline);
    if (outcome.impossible) return rules;
    if (!outcome.remedy) return {};
    const std::optional<Remedy> broken =
        remedy_for(airline, outcome.remedy->plan, {&inquiry.routing, with_grace(deadline)});
    if (!broken || broken->relaxed_rules.empty()) return {};
    rules.push_back(broken->relaxed_rules.front());
  }
}

}  // namespace

RuleConflict find_rule_conflict(const Case& airline, Inquiry& inquiry, const Deadline& deadline) {
  const std::vector<RuleId> suspects = grow_conflict(airline, inquiry, deadline);
  RuleConflict conflict{suspects, true};
  for (const RuleId suspect : suspects) {
    std::vector<RuleId> others = conflict.rules;
    std::erase(others, suspect);
    const RemedyOutcome outcome = try_rules(airline, others, inquiry, deadline);
    if (outcome.impossible) conflict.rules = std::move(others);
    if (!outcome.impossible && !outcome.remedy) conflict.irreducible = false;
  }
  std::ranges::sort(conflict.rules);
  return conflict;
}

}  // namespace skyloom::core::network
