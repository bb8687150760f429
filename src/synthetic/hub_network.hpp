#pragma once

#include <vector>

#include "domain/case_data.hpp"
#include "synthetic/dice.hpp"

namespace skyloom::core::synthetic {

/// Invented airports and a banked timetable between them.
struct HubNetwork {
  CaseData data;
  int hubs = 0;                              ///< They are the first airports.
  IdVector<AirportId, double> population;    ///< Relative: the smallest city has 1.
  std::vector<std::vector<FlightId>> trips;  ///< Each leaves a hub and comes back, so any fleeting of trips balances.

  double km(AirportId from, AirportId to) const;
};

HubNetwork hub_network(int flights, PortableDice& dice);

}  // namespace skyloom::core::synthetic
