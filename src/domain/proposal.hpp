#pragma once

#include <string>
#include <vector>

#include "domain/ids.hpp"

namespace skyloom::core {

/// What a proposal adds to the case's other flights.
enum class ProposalKind { frequency, route, station };

/// The travellers of one market on a proposal, over all its days and cabins.
struct ProposalSource {
  std::string market;
  double passengers = 0;
  bool connecting = false;
};

/// The flights that share a name under `proposal`, in one plan. If it flies none, the figures are those that they
/// would have if they were added.
struct Proposal {
  std::string name;
  ProposalKind kind = ProposalKind::frequency;
  std::vector<FlightId> flights;  ///< The first one leaves the base.
  int flown = 0;
  FleetId fleet;              ///< The commonest. None if no fleet may fly it.
  double aircraft_hours = 0;  ///< Flying and turning.
  double local_passengers = 0;
  double connecting_passengers = 0;
  double local_revenue = 0;
  double connecting_revenue = 0;  ///< Whole fares, not prorated.
  double cost = 0;
  double gain = 0;                      ///< An estimate of what the network loses without it, aircraft aside.
  std::vector<ProposalSource> sources;  ///< The largest few.

  /// The part of its revenue that the airline would earn without it.
  double taken() const { return local_revenue + connecting_revenue - cost - gain; }
};

}  // namespace skyloom::core
