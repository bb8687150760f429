#pragma once

#include <string>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core {

/// What a planner calls a route: the flights between two airports, both ways.
struct AirportPair {
  AirportId first;  ///< The one with more departures in the case.
  AirportId second;
  std::vector<FlightId> flights;
};

/// Every pair that the case has a flight for, in the order of their first flights.
struct AirportPairs {
  explicit AirportPairs(const Case& airline);

  IdVector<PairId, AirportPair> all;
  IdVector<FlightId, PairId> of;
};

/// `IAH-ORD`.
std::string pair_name(const Case& airline, const AirportPair& pair);

}  // namespace skyloom::core
