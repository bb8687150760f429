#pragma once

#include <vector>

#include "network/fleet_formulation.hpp"
#include "network/ground_arcs.hpp"

namespace skyloom::core {

/// Adds each rule's bounds, and to the objective the soft rules' penalties. Returns the columns of each rule's breach.
IdVector<RuleId, std::vector<int>> add_rules(LinearModel& model, const Case& airline, const FleetColumns& columns,
                                             const std::vector<GroundArcs>& network, RulesKept kept);

}  // namespace skyloom::core
