#pragma once

#include <string>
#include <vector>

#include "solve/solve.hpp"

namespace skyloom::core::proposal {

struct ProposalSettings {
  int flights = 0;                 ///< At most. In a week, a flight has its days.
  std::vector<std::string> bases;  ///< If empty, the hubs.
  /// Whether the plan is wanted for itself. If not, the last solve is short, and for mean demand.
  bool solves = false;
};

/// A case with proposals, and its solve.
struct Proposed {
  Case airline;
  Result result;
};

/// Adds out-and-back trips to a case that has its itineraries, in rounds of solving and proposing at the plan's prices.
/// Each trip that it adds was flown, on all its days, in a plan that kept every hard rule. Throws `InputError` for
/// settings or a case that it cannot work with.
Proposed propose(const Case& airline, const ProposalSettings& settings, const solve::SolveSettings& solving);

}  // namespace skyloom::core::proposal
