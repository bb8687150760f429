#pragma once

#include <string>
#include <vector>

#include "network/mip/fleet_formulation.hpp"
#include "network/rules/grouped_count.hpp"

namespace skyloom::core::network {

enum class BoundSide { min, max };

/// Adds columns and rows for a grouped count. Returns terms that can equal the count, and cannot flatter it on this
/// side of the rule.
std::vector<lp::Term> add_grouped_count(lp::LinearModel& model, const Case& airline, const FleetColumns& columns,
                                        const Rule& rule, BoundSide side, const std::string& name);

}  // namespace skyloom::core::network
