#pragma once

#include <string>
#include <vector>

#include "domain/case.hpp"
#include "network/maintenance/routing.hpp"

namespace skyloom::core::network {

/// Edits that give a case a flyable plan.
struct Remedy {
  IdVector<FleetId, int> more_aircraft;    ///< For every fleet.
  std::vector<FlightId> optional_flights;  ///< Mandatory flights to make optional.
  std::vector<RuleId> relaxed_rules;       ///< Hard rules to remove or make soft.
  Plan plan;                               ///< Flyable once the edits are made.
  bool least = false;                      ///< Proven: no smaller remedy of this kind exists.
  int proven_size = 0;                     ///< No remedy of this kind is smaller.

  int added_aircraft() const;
  /// Aircraft, flights and rules together.
  int size() const;
};

/// The edits that make this very plan flyable, or none if it has a fault that they cannot mend.
std::optional<Remedy> remedy_for(const Case& airline, const Plan& plan, const RoutingOptions& routing = {});

/// The case with a remedy's edits made.
CaseData with_remedy(CaseData data, const Remedy& remedy);

/// One note that gives the edits, then one for each fleet that is short and each rule that is broken.
std::vector<std::string> explain_remedy(const Case& airline, const Remedy& remedy);

}  // namespace skyloom::core::network
