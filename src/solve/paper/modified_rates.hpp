#pragma once

#include <vector>

#include "demand/passenger_model.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::solve {

/// ASD-FAM's modified recapture rates, fitted to one judged plan. All of a market's rates are scaled by one factor, so
/// that at the plan's seat prices the market is worth as much on its fixed demand as it is to the evaluator.
class ModifiedRates {
 public:
  ModifiedRates(const Case& airline, const demand::PassengerModel& true_rates, const Evaluation& judged);

  /// Revises one market of `model` if that makes its estimate better. Returns the itineraries revised.
  int fit(MarketId market, demand::PassengerModel& model) const;

 private:
  double value(MarketId market, const demand::PassengerModel& model, const IdVector<ItineraryId, double>& demand) const;
  void scale(MarketId market, double factor, demand::PassengerModel& model) const;

  const Case& airline_;
  const demand::PassengerModel& true_rates_;
  IdVector<ItineraryId, double> margin_;  ///< The fare less the price of its seats; zero if that is more, or unoffered.
  IdVector<ItineraryId, double> fixed_demand_;
  IdVector<ItineraryId, double> judged_demand_;
};

}  // namespace skyloom::core::solve
