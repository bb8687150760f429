#pragma once

#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::demand {

/// How a market's demand follows the schedule, before its corrections are added.
enum class DemandForm {
  fixed,         ///< D_p always: the travellers of an unoffered itinerary are spilled.
  qsi,           ///< D_p (c + T) / (c + offered demand) if offered, else nothing.
  first_order,   ///< D_p if offered, plus D_p D_q / (c + T - D_q) for every other path q that is dropped.
  as_printed,    ///< D_p if offered. An unoffered itinerary still gains from corrections, as in the paper.
  offered_only,  ///< D_p if offered. An unoffered itinerary has no demand, whatever the corrections say.
};

enum class RecaptureForm { none, pooled, listed };

struct MarketModel {
  DemandForm demand = DemandForm::fixed;
  RecaptureForm recapture = RecaptureForm::none;
  std::vector<Correction> corrections;
  std::vector<Recapture> rates;  ///< Where recapture is `listed`.
};

/// Demand and recapture in one model's eyes. With the mix LP it gives any plan a revenue.
struct PassengerModel {
  IdVector<MarketId, MarketModel> markets;
  IdVector<ItineraryId, double> pooled_rate;  ///< b_r, where recapture is `pooled`.

  static PassengerModel judged(const Case& airline);
  static PassengerModel isd(const Case& airline);
  static PassengerModel asd(const Case& airline);

  /// Writes the demand of one market's itineraries, never below zero, and leaves the rest of `demand` alone.
  void market_demand(const Case& airline, MarketId market, const IdVector<PathId, char>& offered,
                     IdVector<ItineraryId, double>& demand) const;
  IdVector<ItineraryId, double> demand(const Case& airline, const IdVector<PathId, char>& offered) const;
};

/// The share of its demand that another path of the market gains, to first order, when `path` is dropped.
double first_order_lift(const Case& airline, PathId path);

}  // namespace skyloom::core::demand
