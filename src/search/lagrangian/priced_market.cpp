#include "search/lagrangian/priced_market.hpp"

#include "search/problem/market_value.hpp"

namespace skyloom::core::search {

void PricedMarket::load(TableMarketId market, const Multipliers& multipliers) {
  multipliers_ = &multipliers;
  id_ = market;
  market_ = &table_->markets[market];
  if (count_of(priced_) < size()) priced_.resize(size());
  for (const int index : Range{0, size()}) {
    priced_[index] = {.charge = -multipliers.implied[market_->paths.first + index]};
    double seat_price = 0;
    double charge = 0;
    for (const int leg : path(index).legs) {
      seat_price += multipliers.seats[table_->legs[leg]];
      charge += multipliers.needs[multipliers.links->of_leg[leg]];
    }
    priced_[index] = surcharged(index, seat_price, charge);
  }
}

double PricedMarket::exact_value(const char* offered, double* boardings) {
  offered_by_id_.resize(table_->airline.paths().size());
  demand_by_id_.resize(table_->airline.itineraries().size());
  path_prices_.resize(size());
  double charges = 0;
  for (const int index : Range{0, size()}) {
    offered_by_id_[path(index).id] = offered[index];
    path_prices_[index] = priced_[index].seat_price;
    if (offered[index] != 0) charges += priced_[index].charge;
  }
  table_->model.market_demand(table_->airline, market_->id, offered_by_id_, demand_by_id_);
  return market_value(*table_, *market_, {offered, path_prices_.data(), charges}, demand_by_id_, boardings);
}

}  // namespace skyloom::core::search
