#pragma once

#include "domain/case_data.hpp"

namespace skyloom::core {

/// The case's rules, with each that has an `each` replaced by one rule for every airport, route, pair or fleet that it
/// covers, named as in `slots[IAH]`.
IdVector<RuleId, Rule> rule_instances(const CaseData& data);

}  // namespace skyloom::core
