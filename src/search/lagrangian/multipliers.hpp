#pragma once

#include <memory>
#include <vector>

#include "search/problem/market_table.hpp"
#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// The constraints that a path is offered only if a flight is flown. Paths of one market that differ only in the
/// alternatives of their other flights exclude each other, so they share one: together they need the flight only once.
struct Links {
  explicit Links(const MarketTable& table);

  int size() const { return count_of(pools); }

  std::vector<int> of_leg;
  std::vector<PoolId> pools;
  std::vector<float> demands;  ///< The most of any of its paths.
  std::vector<int> paths;      ///< How many share it.
  IdVector<TableMarketId, Range> of_market;
};

/// The relaxation's multipliers (docs/method/bound.md). Any that are not negative give a bound.
struct Multipliers {
  /// Stands in `fleet_needs` for a fleet that may not fly the leg.
  static constexpr float kBarred = 1e12F;

  /// All zero, but for the barred.
  explicit Multipliers(const SearchProblem& problem);

  /// Where a pool's or a link's number for a fleet is among the packs. Its lane is `fleet.index() % kLanes`.
  int pack_of(int link, FleetId fleet) const { return link * packs + fleet.index() / kLanes; }
  int pack_of(PoolId pool, FleetId fleet) const { return pack_of(pool.index(), fleet); }
  float fleet_seat(PoolId pool, FleetId fleet) const {
    return fleet_seats[pack_of(pool, fleet)].lanes[fleet.index() % kLanes];
  }
  float fleet_need(int link, FleetId fleet) const {
    return fleet_needs[pack_of(link, fleet)].lanes[fleet.index() % kLanes];
  }

  std::shared_ptr<const Links> links;
  int packs;                   ///< Of lanes, to hold one number for each fleet.
  PoolPrices seats;            ///< pi, by pool.
  std::vector<float> needs;    ///< alpha, by link.
  std::vector<float> implied;  ///< beta, by path: it is offered if all its legs are.
  // The same as the first two, for each fleet apart. Only markets with a closed form pay these.
  std::vector<LanePack> fleet_seats;
  std::vector<LanePack> fleet_needs;
};

}  // namespace skyloom::core::search
