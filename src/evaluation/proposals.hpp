#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"
#include "domain/proposal.hpp"

namespace skyloom::core::evaluation {

/// The case's proposals in a judged plan: those that it flies, and then the others, each by falling gain. The others
/// are valued in one schedule that adds them all to the plan, whether or not it has the aircraft.
std::vector<Proposal> appraise_proposals(const Case& airline, const Evaluation& plan);

}  // namespace skyloom::core::evaluation
