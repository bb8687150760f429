#pragma once

#include <vector>

#include "search/estimator/mix_dual.hpp"
#include "search/estimator/revenue_curve.hpp"

namespace skyloom::core::search {

/// What each string would add with each fleet, at the estimator's prices for all other flights. These values ignore
/// each other, so they only propose moves.
class FlightValues {
 public:
  explicit FlightValues(const SearchProblem& problem);

  /// Revenue less cost. Zero if it is not flown.
  float value(StringId string, FleetId fleet) const { return values_[strings_.pair(string, fleet)]; }
  /// The seat price that goes with it.
  float price(PoolId pool, FleetId fleet) const { return prices_[pool.index() * strings_.fleets() + fleet.index()]; }
  /// Lowers a value that the estimator found too hopeful, until the string is next refreshed.
  void discount(StringId string, FleetId fleet, float amount) { values_[strings_.pair(string, fleet)] -= amount; }

  Ticks refresh(StringId string, const MixDual& dual);

 private:
  /// Both return the change in the market's value that does not depend on the flight's price.
  double add_pooled(const TableMarket& market);
  double add_listed(const TableMarket& market);
  void copy_market(PoolId pool, const Touch& touch, const MixDual& dual, bool& offered);

  const FlightStrings& strings_;
  const MarketTable& table_;
  DemandFiller filler_;
  RevenueCurve curve_;
  std::vector<float> values_;
  std::vector<float> prices_;

  std::vector<ItineraryPack> without_;  ///< The market without the flight.
  std::vector<ItineraryPack> with_;     ///< The market with the flight, at a seat price of zero.
  std::vector<int> own_itineraries_;    ///< The offered itineraries on the flight, counted within the market.
};

}  // namespace skyloom::core::search
