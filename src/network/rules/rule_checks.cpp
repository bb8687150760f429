#include "network/rules/rule_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

bool matches_a_flight(const Case& airline, const Rule& rule) {
  if (rule.count != RuleCount::on_ground) return !matching_flights(airline, rule).empty();
  return std::ranges::any_of(airline.flights(),
                             [&](const Flight& flight) { return passes_filter(rule.airports, flight.destination); });
}

}  // namespace

Diagnostics rule_warnings(const Case& airline) {
  Diagnostics warnings;
  std::set<std::string_view> settled;  // A rule need not match on each of its days.
  for (const Rule& rule : airline.rules()) {
    if (!settled.contains(undated_name(rule)) && matches_a_flight(airline, rule)) settled.insert(undated_name(rule));
  }
  for (const Rule& rule : airline.rules()) {
    if (!settled.insert(undated_name(rule)).second) continue;
    warnings.push_back(
        {.severity = Severity::warning,
         .file = "rules.csv",
         .cause = "a rule matches no flight",
         .message = fmt::format("rule {} matches no flight, so its count is always 0", undated_name(rule))});
  }
  return warnings;
}

Rule max_changes_rule(const Case& airline, int most) {
  if (most < 0) throw InputError(fmt::format("the limit on changes is {}, and cannot be negative", most));
  if (!airline.today()) {
    throw InputError("a limit on changes needs today's schedule, but no flight has a value in the fleet column");
  }
  return {.name = "max-changes", .count = RuleCount::changes, .max = most};
}

}  // namespace skyloom::core::network
