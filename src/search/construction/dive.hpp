#pragma once

#include <vector>

#include "search/aircraft_lp/diving_lp.hpp"
#include "search/construction/expected_markets.hpp"
#include "search/support/team.hpp"

namespace skyloom::core::search {

/// A diving heuristic. It leads the aircraft LP to a good plan in whole aircraft. Its running average gives each
/// flight's chance of flying, those chances give each flight's value with each fleet, and those values are the LP's
/// next profits.
class Dive {
 public:
  Dive(const SearchProblem& problem, int threads, std::uint64_t seed);

  /// Draws the dive towards a plan, flyable or not.
  void add_proximity_bonus(const Assignment& assignment);

  /// `progress` runs from 0 to 1. Early on it keeps the choices open, and later it rewards whole aircraft.
  Ticks iterate(double progress, Team& team);

  /// Roughly what one iteration charges.
  Ticks iteration_ticks() const;

  DivingLp& aircraft() { return aircraft_; }
  PoolPrices seat_prices() const;

 private:
  Ticks move_aircraft(const IntegralityPenalty& penalty);
  Ticks market_ticks() const;
  /// Revenue less cost.
  double value(const AircraftLp::Arc& arc) const;
  void move_prices();
  void update_outlooks();
  int pack_of(PoolId pool, FleetId fleet) const { return pool.index() * packs_per_pool_ + fleet.index() / kLanes; }

  const SearchProblem& problem_;
  const DiveParams& params_;
  int packs_per_pool_;
  DivingLp aircraft_;
  std::vector<ExpectedMarkets> chunks_;
  IdVector<PoolId, PoolOutlook> outlooks_;

  std::vector<LanePack> prices_;
  std::vector<LanePack> strides_;  ///< Each price's last step, with its sign.
  std::vector<LanePack> revenues_;
  int iterations_ = 0;
  bool pricing_ = true;  ///< The aircraft do not move yet.
};

}  // namespace skyloom::core::search
