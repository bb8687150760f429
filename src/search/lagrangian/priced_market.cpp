#include "search/lagrangian/priced_market.hpp"

namespace skyloom::core::search {

void PricedMarket::load(TableMarketId market, const Multipliers& multipliers) {
  multipliers_ = &multipliers;
  market_ = &table_->markets[market];
  if (count_of(priced_) < size()) priced_.resize(size());
  for (const int index : Range{0, size()}) {
    priced_[index] = {.charge = -multipliers.implied[market_->paths.first + index]};
    double seat_price = 0;
    double charge = 0;
    for (const int leg : path(index).legs) {
      seat_price += multipliers.seats[table_->legs[leg]];
      charge += multipliers.needs[leg];
    }
    priced_[index] = surcharged(index, seat_price, charge);
  }
}

double PricedMarket::exact_value(const char* offered, double* boardings) {
  offered_by_id_.resize(table_->airline.paths().size());
  demand_by_id_.resize(table_->airline.itineraries().size());
  struct Outlet {
    double earns = 0;
    double boards = 0;
    int path = 0;
  } group;
  double value = 0;
  for (const int index : Range{0, size()}) {
    offered_by_id_[path(index).id] = offered[index];
    if (offered[index] == 0) continue;
    const PricedPath& row = priced_[index];
    value -= row.charge;
    if (row.draw > group.earns) group = {row.draw, table_->itineraries[row.best_itinerary].rate, index};
  }
  table_->model.market_demand(table_->airline, market_->id, offered_by_id_, demand_by_id_);

  for (const int itinerary : market_->itineraries) {
    Outlet best = group;
    const auto consider = [&](int to, double rate) {
      const int index = table_->itineraries[to].path - market_->paths.first;
      if (offered[index] != 0 && rate * margin(to) > best.earns) best = {rate * margin(to), rate, index};
    };
    consider(itinerary, 1);
    for (const int listed : table_->itineraries[itinerary].listed)
      consider(table_->rates[listed].to, table_->rates[listed].rate);
    const double demand = demand_by_id_[table_->itineraries[itinerary].id];
    value += demand * best.earns;
    if (boardings != nullptr) boardings[best.path] += demand * best.boards;
  }
  return value;
}

}  // namespace skyloom::core::search
