#pragma once

#include <array>

#include "domain/case_data.hpp"

namespace skyloom::core::proposal {

/// Where a trip may go.
struct Route {
  AirportId base;
  AirportId destination;
  Minutes block_out = 0;
  Minutes block_back = 0;
  std::vector<FleetId> fleets;  ///< Those that have the range.
};

/// One aircraft's way out from a base and back, at the same times on each of its days.
struct Trip {
  const Route* route = nullptr;
  Minutes leaves = 0;   ///< In UTC, if it leaves on the period's first local day.
  Minutes returns = 0;  ///< When it then leaves the destination.
  Days days;            ///< The local days on which it leaves the base.
  FleetId fleet;
  double value = 0;  ///< The latest estimate, net of its aircraft's time.
};

/// An unnamed candidate. `departure` is that of the first day.
inline Flight leg_of(const CaseData& data, const Route& route, bool back, Minutes departure, int day) {
  return {.origin = back ? route.destination : route.base,
          .destination = back ? route.base : route.destination,
          .departure = PeriodTime(departure + (day - 1) * kDay, data.period),
          .block = back ? route.block_back : route.block_out,
          .status = FlightStatus::candidate};
}

inline std::array<Flight, 2> legs_of(const CaseData& data, const Trip& trip, int day) {
  return {leg_of(data, *trip.route, false, trip.leaves, day), leg_of(data, *trip.route, true, trip.returns, day)};
}

}  // namespace skyloom::core::proposal
