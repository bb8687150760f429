#pragma once

#include <span>
#include <vector>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {

/// What a group adds to its count, from the sums of its parts.
enum class GroupForm {
  distance,  ///< Its one sum, without sign: the flights one way less those back.
  excess,    ///< What its one sum has beyond 1: both flights of a close pair.
  any,       ///< 1 if its one sum is above 0: a fleet's departures.
  minority,  ///< All its sums but the largest, beyond today's: a flight's days with each fleet, or at each time.
  partial,   ///< The days lost from its first sum and gained in its second, unless all come or go together.
};

/// What a group that compares a flight's days starts from.
struct GroupBase {
  int today = 0;   ///< For `minority`, what is not counted. For `partial`, the days of the first sum.
  int others = 0;  ///< For `partial`, the days of the second.
};

double group_value(GroupForm form, std::span<const double> sums, GroupBase base = {});

struct CountGroup {
  std::vector<std::vector<AssignmentTerm>> parts;  ///< Every weight is 1 or -1.
  GroupBase base;

  double of(GroupForm form, const Plan& plan) const;
};

/// A count that is not linear, but is a sum over small groups of flights.
struct GroupedCount {
  GroupForm form = GroupForm::distance;
  std::vector<CountGroup> groups;

  double of(const Plan& plan) const;
  /// No plan counts more.
  double most() const;
};

/// Whether `grouped_count` can state the rule's count.
inline bool is_grouped(const Rule& rule) { return !is_linear(rule) && rule.count != RuleCount::on_ground; }

GroupedCount grouped_count(const Case& airline, const Rule& rule);

}  // namespace skyloom::core::network
