#pragma once

#include <optional>
#include <set>

#include "domain/case_data.hpp"

namespace skyloom::core {

/// What one instance of a rule is about. The parts that its rule does not take apart are none.
struct RulePlace {
  AirportId airport;
  AirportId origin;
  AirportId destination;

  auto operator<=>(const RulePlace&) const = default;
};

/// None if the flight lies outside the rule's filters of place.
std::optional<RulePlace> place_of(const Rule& rule, const Flight& flight);
/// The places that have a flight within those filters, at any time.
std::set<RulePlace> places_of(const CaseData& data, const Rule& rule);

/// The case's rules, with each that has an `each` replaced by one rule for every airport, route, pair or fleet that it
/// covers, named as in `slots[IAH]`.
IdVector<RuleId, Rule> rule_instances(const CaseData& data);

}  // namespace skyloom::core
