#include "demand/passenger_model.hpp"

#include <algorithm>

#include "demand/qsi_lift.hpp"

namespace skyloom::core::demand {
namespace {

/// Every model has the same recapture, and differs only in the demand of markets with corrections or a share.
PassengerModel passenger_model_with(const Case& airline, DemandForm with_corrections, DemandForm with_share) {
  PassengerModel model;
  model.markets.resize(airline.markets().size());
  model.pooled_rate.resize(airline.itineraries().size());
  const auto market_of = [&](ItineraryId id) -> MarketModel& {
    return model.markets[airline.itineraries()[id].market];
  };
  if (with_corrections != DemandForm::fixed) {
    for (const Correction& row : airline.data().corrections) market_of(row.itinerary).corrections.push_back(row);
  }
  for (const Recapture& row : airline.data().recapture) {
    market_of(row.from).recapture = RecaptureForm::listed;
    if (row.from != row.to && row.rate > 0) market_of(row.from).rates.push_back(row);
  }

  for (const MarketId id : airline.markets().ids()) {
    MarketModel& market = model.markets[id];
    const bool has_share = airline.markets()[id].share.has_value();
    if (!market.corrections.empty()) {
      market.demand = with_corrections;
    } else if (has_share) {
      market.demand = with_share;
    }
    if (!has_share || market.recapture == RecaptureForm::listed) continue;
    market.recapture = RecaptureForm::pooled;
    for (const ItineraryId r : airline.content(id).itineraries) {
      const double weight = airline.itineraries()[r].demand;
      if (weight > 0) model.pooled_rate[r] = weight / (airline.content(id).rival_weight + weight);
    }
  }
  return model;
}

}  // namespace

double first_order_lift(const Case& airline, PathId path) {
  const Path& dropped = airline.paths()[path];
  const MarketContent& market = airline.content(dropped.market);
  const double others = market.rival_weight + market.demand - dropped.demand;
  return others > 1e-9 ? dropped.demand / others : 0;
}

PassengerModel PassengerModel::judged(const Case& airline) {
  return passenger_model_with(airline, DemandForm::offered_only, DemandForm::qsi);
}

PassengerModel PassengerModel::isd(const Case& airline) {
  return passenger_model_with(airline, DemandForm::as_printed, DemandForm::first_order);
}

PassengerModel PassengerModel::asd(const Case& airline) {
  return passenger_model_with(airline, DemandForm::fixed, DemandForm::fixed);
}

void PassengerModel::market_demand(const Case& airline, MarketId market, const IdVector<PathId, char>& offered,
                                   IdVector<ItineraryId, double>& demand) const {
  const MarketContent& content = airline.content(market);
  const DemandForm form = markets[market].demand;
  double weight = content.rival_weight;
  double lift = 0;
  for (const PathId path : content.paths) {
    if (offered[path]) {
      weight += airline.paths()[path].demand;
    } else if (form == DemandForm::first_order) {
      lift += first_order_lift(airline, path);
    }
  }

  for (const PathId path : content.paths) {
    double factor = offered[path] || form == DemandForm::fixed ? 1 : 0;
    if (form == DemandForm::qsi) factor *= qsi_lift(content.rival_weight + content.demand, weight);
    if (form == DemandForm::first_order) factor += lift - (offered[path] ? 0 : first_order_lift(airline, path));
    for (const ItineraryId p : airline.paths()[path].itineraries) demand[p] = factor * airline.itineraries()[p].demand;
  }

  const auto is_offered = [&](ItineraryId p) { return offered[airline.path_of(p)] != 0; };
  for (const Correction& row : markets[market].corrections) {
    if (form == DemandForm::offered_only && !is_offered(row.itinerary)) continue;
    if (std::ranges::none_of(row.dropped, is_offered)) demand[row.itinerary] += row.change;
  }
  for (const ItineraryId p : content.itineraries) demand[p] = std::max(0.0, demand[p]);
}

IdVector<ItineraryId, double> PassengerModel::demand(const Case& airline, const IdVector<PathId, char>& offered) const {
  IdVector<ItineraryId, double> demand(airline.itineraries().size());
  for (const MarketId market : markets.ids()) market_demand(airline, market, offered, demand);
  return demand;
}

}  // namespace skyloom::core::demand
