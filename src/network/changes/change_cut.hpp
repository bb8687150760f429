#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::network {

/// Some of the changed flights in `group`, such that both they and the others are flyable on top of today's schedule.
/// It prefers an even cut. Empty if a MIP proves that there is no such cut, or finds none within its limit of nodes.
std::vector<FlightId> cut_by_mip(const Case& airline, const Plan& plan, const std::vector<FlightId>& group,
                                 const Deadline& deadline);

}  // namespace skyloom::core::network
