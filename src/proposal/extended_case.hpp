#pragma once

#include <span>

#include "proposal/open_markets.hpp"
#include "proposal/trip.hpp"

namespace skyloom::core::proposal {

/// A case with some trips as candidates, and their itineraries. Its first flights are those of the original.
///
/// With everything flown, each new itinerary has the travellers that a fresh forecast would give it. But the old ones
/// keep their ratios to each other and to the rivals, so a plan that flies no trip earns what it did before.
struct ExtendedCase {
  Case airline;
  /// For each trip, its flights out and back on each of its days.
  std::vector<ByDay<std::array<FlightId, 2>>> flights;
  IdVector<OpenId, MarketId> markets;  ///< None for one that is still not served.
  IdVector<OpenId, double> weights;    ///< Of all the airline's itineraries.
};

ExtendedCase extended_case(const OpenMarkets& open, std::span<const Trip> trips);

}  // namespace skyloom::core::proposal
