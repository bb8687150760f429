#pragma once

#include <vector>

#include "search/problem/market_table.hpp"
#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// The relaxation's multipliers (docs/method/search.md). Any that are not negative give a bound.
struct Multipliers {
  /// Stands in `fleet_needs` for a fleet that may not fly the leg.
  static constexpr float kBarred = 1e12F;

  /// All zero, but for the barred.
  explicit Multipliers(const SearchProblem& problem);

  Range packs_of(int flight_or_leg) const { return {flight_or_leg * packs, (flight_or_leg + 1) * packs}; }
  float of_fleet(const std::vector<LanePack>& values, int flight_or_leg, int fleet) const {
    return values[flight_or_leg * packs + fleet / kLanes].lanes[fleet % kLanes];
  }

  int packs;                   ///< Of lanes, to hold one number for each fleet.
  std::vector<float> seats;    ///< pi, by flight.
  std::vector<float> needs;    ///< alpha, by leg: a path is offered only if the leg is flown.
  std::vector<float> implied;  ///< beta, by path: it is offered if all its legs are.
  // The same as the first two, for each fleet apart. Only markets with a closed form pay these.
  std::vector<LanePack> fleet_seats;
  std::vector<LanePack> fleet_needs;
};

}  // namespace skyloom::core::search
