#pragma once

#include <vector>

#include "network/mip/fleet_formulation.hpp"
#include "network/mip/ground_arcs.hpp"

namespace skyloom::core::network {

/// Adds each rule's bounds, and to the objective the soft rules' penalties. Returns the columns of each rule's breach.
IdVector<RuleId, std::vector<int>> add_rules(lp::LinearModel& model, const Case& airline, const FleetColumns& columns,
                                             const std::vector<GroundArcs>& network, RulesKept kept);

}  // namespace skyloom::core::network
