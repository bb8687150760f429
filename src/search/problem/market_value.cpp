#include "search/problem/market_value.hpp"

namespace skyloom::core::search {

double market_value(const MarketTable& table, const TableMarket& market, const MarketOffer& offer,
                    const IdVector<ItineraryId, double>& demand, double* boardings) {
  struct Outlet {
    double earns = 0;
    double boards = 0;
    int path = 0;
  };
  const auto consider = [&](Outlet& best, int to, double rate) {
    const int path = table.itineraries[to].path - market.paths.first;
    const double earns = rate * (table.itineraries[to].fare - offer.seat_prices[path]);
    if (offer.offered[path] != 0 && earns > best.earns) best = {earns, rate, path};
  };
  Outlet pooled;
  for (const int itinerary : market.itineraries) consider(pooled, itinerary, table.itineraries[itinerary].rate);

  double value = -offer.charges;
  for (const int itinerary : market.itineraries) {
    const TableItinerary& row = table.itineraries[itinerary];
    Outlet best = pooled;
    consider(best, itinerary, 1);
    for (const int listed : row.listed) consider(best, table.rates[listed].to, table.rates[listed].rate);
    value += demand[row.id] * best.earns;
    if (boardings != nullptr) boardings[best.path] += demand[row.id] * best.boards;
  }
  return value;
}

}  // namespace skyloom::core::search
