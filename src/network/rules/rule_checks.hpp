#pragma once

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::network {

/// A warning for each rule that matches no flight, and so counts zero in every plan.
Diagnostics rule_warnings(const Case& airline);

/// The hard rule behind `--max-changes`. Throws `InputError` if `most` is negative or there is no today's schedule.
Rule max_changes_rule(const Case& airline, int most);

}  // namespace skyloom::core::network
