#include "solve/paper/bid_price_profits.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace skyloom::core::solve {

search::ByFlightAndFleet bid_price_profits(const Case& airline, const IdVector<PoolId, double>& seat_prices,
                                           const IdVector<FlightId, double>& flown) {
  IdVector<PoolId, std::vector<std::pair<double, double>>> bids(airline.pools().size());  // Margins and travellers.
  for (const ItineraryId id : airline.itineraries().ids()) {
    for (const PoolId own : airline.pools_of(id)) {
      double margin = airline.net_fare(id);
      double travellers = airline.itineraries()[id].demand;
      for (const PoolId other : airline.pools_of(id)) {
        if (other == own) continue;
        margin -= seat_prices[other];
        travellers *= flown[airline.pools()[other].flight];
      }
      if (margin > 0 && travellers > 0) bids[own].emplace_back(margin, travellers);
    }
  }

  search::ByFlightAndFleet profits(airline.flights().size(), IdVector<FleetId, double>(airline.fleets().size()));
  for (const PoolId pool : bids.ids()) {
    std::ranges::sort(bids[pool], std::greater{});
    for (const FleetId fleet : airline.fleets().ids()) {
      double seats = airline.seats(pool, fleet);
      for (const auto& [margin, travellers] : bids[pool]) {
        const double seated = std::min(seats, travellers);
        profits[airline.pools()[pool].flight][fleet] += seated * margin;
        seats -= seated;
      }
    }
  }
  for (const FlightId flight : profits.ids()) {
    for (const FleetId fleet : airline.fleets().ids())
      profits[flight][fleet] -= airline.cost(flight, fleet).value_or(0);
  }
  return profits;
}

}  // namespace skyloom::core::solve
