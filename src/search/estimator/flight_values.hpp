#pragma once

#include <vector>

#include "search/estimator/mix_dual.hpp"
#include "search/estimator/revenue_curve.hpp"

namespace skyloom::core::search {

/// What each trip would add with each fleet, at the judge's prices for all other flights. These values ignore each
/// other, so they only propose moves.
class FlightValues {
 public:
  explicit FlightValues(const SearchProblem& problem);

  /// Revenue less cost. Zero if it is not flown.
  float value(int trip, int owner) const { return values_[trips_.pair(trip, owner)]; }
  /// The seat price that goes with it.
  float price(int flight, int fleet) const { return prices_[flight * trips_.fleets() + fleet]; }
  /// Lowers a value that the judge found too hopeful, until the trip is next refreshed.
  void discount(int trip, int owner, float amount) { values_[trips_.pair(trip, owner)] -= amount; }

  Ticks refresh(int trip, const MixDual& dual);

 private:
  /// Both return the change in the market's value that does not depend on the flight's price.
  double add_pooled(const TableMarket& market);
  double add_listed(const TableMarket& market);
  void copy_market(int flight, const Touch& touch, const MixDual& dual, bool& offered);

  const Trips& trips_;
  const MarketTable& table_;
  DemandFiller filler_;
  RevenueCurve curve_;
  std::vector<float> values_;
  std::vector<float> prices_;
  std::vector<LaneBlock> seats_;
  std::vector<SlotBlock> without_;  ///< The market without the flight.
  std::vector<SlotBlock> with_;     ///< The market with the flight, at a seat price of zero.
  std::vector<int> own_slots_;      ///< The offered slots on the flight, counted within the market.
};

}  // namespace skyloom::core::search
