#pragma once

#include <vector>

#include "search/problem/market_table.hpp"
#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// The relaxation's multipliers (docs/method/bound.md). Any that are not negative give a bound.
struct Multipliers {
  /// Stands in `fleet_needs` for a fleet that may not fly the leg.
  static constexpr float kBarred = 1e12F;

  /// All zero, but for the barred.
  explicit Multipliers(const SearchProblem& problem);

  /// Where a pool's or a leg's number for a fleet is among the packs. Its lane is `fleet.index() % kLanes`.
  int pack_of(int leg, FleetId fleet) const { return leg * packs + fleet.index() / kLanes; }
  int pack_of(PoolId pool, FleetId fleet) const { return pack_of(pool.index(), fleet); }
  float fleet_seat(PoolId pool, FleetId fleet) const {
    return fleet_seats[pack_of(pool, fleet)].lanes[fleet.index() % kLanes];
  }
  float fleet_need(int leg, FleetId fleet) const {
    return fleet_needs[pack_of(leg, fleet)].lanes[fleet.index() % kLanes];
  }

  int packs;                   ///< Of lanes, to hold one number for each fleet.
  PoolPrices seats;            ///< pi, by pool.
  std::vector<float> needs;    ///< alpha, by leg: a path is offered only if the leg is flown.
  std::vector<float> implied;  ///< beta, by path: it is offered if all its legs are.
  // The same as the first two, for each fleet apart. Only markets with a closed form pay these.
  std::vector<LanePack> fleet_seats;
  std::vector<LanePack> fleet_needs;
};

}  // namespace skyloom::core::search
