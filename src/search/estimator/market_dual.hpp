#pragma once

#include "search/estimator/itinerary_packs.hpp"

namespace skyloom::core::search {

/// A market's part of the mix's dual, with both of its maxima smoothed.
struct MarketState {
  float value = 0;
  float recapture_value = 0;  ///< rho. Zero where the rates are listed, as each itinerary then has its own.
  float spill = 0;
};

struct Smoothing {
  float band = 0;      ///< The width of the quadratic band on max(a, rho).
  float softness = 0;  ///< The temperature of the log-sum-exp that stands for rho.
};

/// Values a market whose recapture is pooled or absent, and writes each itinerary's boardings.
MarketState pooled_dual(const ItineraryPack* packs, int count, bool recaptures, Smoothing smoothing,
                        LanePack* boardings);

/// The same for listed rates. It also writes each itinerary's own rho.
MarketState listed_dual(const MarketTable& table, const TableMarket& market, const ItineraryPack* packs,
                        Smoothing smoothing, LanePack* boardings, float* recapture_values);

/// Lists the itineraries, counted from the first pack, whose boardings have moved enough to matter.
int moved_itineraries(const ItineraryPack* packs, const LanePack* boardings, int count, int* itineraries);

}  // namespace skyloom::core::search
