#pragma once

#include <vector>

#include "demand/passenger_model.hpp"

namespace skyloom::core::evaluation {

/// One column of the mix: travellers of a group who are sent to an itinerary.
struct Offer {
  ItineraryId to;
  PathId path;
  double fare = 0;
  double rate = 1;  ///< The part of those sent that boards.
  double most = 0;  ///< That can be sent.
};

/// Travellers who have the same alternatives: a whole market under QSI, else those of one itinerary. Its offers are
/// the itineraries that they asked for, in [begin, redirects), and then those to which they may be redirected.
struct DemandGroup {
  ItineraryId from;  ///< None for a whole market.
  double travellers = 0;
  int begin = 0;
  int redirects = 0;
  int end = 0;
};

/// The passenger mix model of one schedule, less the seats: send each group's travellers to its offers.
struct MixProblem {
  std::vector<DemandGroup> groups;
  std::vector<Offer> offers;

  /// Leaves out the offers that no seat prices could make worth while.
  void add_market(const Case& airline, const demand::PassengerModel& model, MarketId market,
                  const IdVector<PathId, char>& offered, const IdVector<ItineraryId, double>& demand);
};

struct MixSolution {
  std::vector<double> sent;  ///< For each offer.
  IdVector<PoolId, double> prices;
};

/// The sum of the seat prices along each path.
IdVector<PathId, double> path_prices(const Case& airline, const IdVector<PoolId, double>& prices);

}  // namespace skyloom::core::evaluation
