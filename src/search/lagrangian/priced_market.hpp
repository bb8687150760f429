#pragma once

#include <algorithm>
#include <vector>

#include "demand/qsi_lift.hpp"
#include "search/lagrangian/multipliers.hpp"

namespace skyloom::core::search {

/// A path at given multipliers.
struct PricedPath {
  double seat_price = 0;  ///< Summed over its flights.
  double charge = 0;      ///< What offering it costs in alpha, less beta.
  double draw = 0;        ///< What a pooled traveller sent to it earns: the best b * a of its itineraries, or 0.
  int best_itinerary = -1;
};

/// In closed form a market's value is lift(sum of weight) * (sum of earning) - (sum of charge), each sum being a
/// constant plus these terms for the offered paths. Earnings are never negative, and the lift is convex and falling.
struct PathTerms {
  double weight = 0;
  double earning = 0;
  double charge = 0;

  void add(const PathTerms& other, double sign = 1) {
    weight += sign * other.weight;
    earning += sign * other.earning;
    charge += sign * other.charge;
  }
};

/// One market at given multipliers: the subproblem of choosing which paths to offer. Paths count from 0 within it.
class PricedMarket {
 public:
  explicit PricedMarket(const MarketTable& table) : table_(&table) {}

  /// The multipliers must outlive its use.
  void load(TableMarketId market, const Multipliers& multipliers);

  const MarketTable& table() const { return *table_; }
  const Multipliers& multipliers() const { return *multipliers_; }
  const TableMarket& market() const { return *market_; }
  Range links() const { return multipliers_->links->of_market[id_]; }
  int size() const { return market_->paths.size(); }
  const TablePath& path(int index) const { return table_->paths[market_->paths.first + index]; }
  /// At the multipliers that all fleets share.
  const PricedPath& priced(int index) const { return priced_[index]; }
  /// With those of some fleets on top.
  PricedPath surcharged(int index, double seat_price, double charge) const {
    PricedPath priced{priced_[index].seat_price + seat_price, priced_[index].charge + charge};
    for (const int itinerary : path(index).itineraries) {
      const double draw =
          table_->itineraries[itinerary].rate * (table_->itineraries[itinerary].fare - priced.seat_price);
      priced.best_itinerary = draw > priced.draw ? itinerary : priced.best_itinerary;
      priced.draw = std::max(priced.draw, draw);
    }
    return priced;
  }
  double margin(int itinerary) const {
    return table_->itineraries[itinerary].fare -
           priced_[table_->itineraries[itinerary].path - market_->paths.first].seat_price;
  }

  /// The most that a traveller spilled from the itinerary can earn, whatever is offered, if pooled recapture earns
  /// `recapture_value`.
  double best_recapture(int itinerary, double recapture_value) const {
    for (const int listed : table_->itineraries[itinerary].listed) {
      recapture_value = std::max(recapture_value, table_->rates[listed].rate * margin(table_->rates[listed].to));
    }
    return recapture_value;
  }

  double weight(int index) const {
    if (market_->form == demand::DemandForm::qsi) return path(index).demand;
    return market_->form == demand::DemandForm::first_order ? path(index).lift : 0;
  }
  /// The factor on the offered itineraries' demand.
  double lift(double weight) const {
    if (market_->form == demand::DemandForm::first_order) return 1 + market_->lift - weight;
    if (market_->form != demand::DemandForm::qsi) return 1;
    return demand::qsi_lift(market_->rivals + market_->demand, std::max(market_->rivals + weight, 1e-12));
  }
  double value(const PathTerms& sums) const { return lift(sums.weight) * sums.earning - sums.charge; }

  /// The terms of a path that earns `offered` if it is offered and `spilled` if not, both on its stated demand. What it
  /// gives the market when not offered is added to `constant`.
  PathTerms terms(int index, double charge, double offered, double spilled, PathTerms& constant) const {
    const TablePath& row = path(index);
    if (market_->form == demand::DemandForm::qsi) return {weight(index), offered, charge};
    // To first order a dropped path has the lift less its own share and its own demand.
    const bool first_order = market_->form == demand::DemandForm::first_order;
    const double excess = first_order ? (1 + row.lift) * spilled : 0;
    constant.earning += spilled;
    constant.charge += excess;
    return {weight(index), offered - spilled, charge - excess};
  }
  /// The same, where every spilled traveller is worth `recapture_value`.
  PathTerms pooled_terms(int index, const PricedPath& priced, double recapture_value, PathTerms& constant) const {
    double offered = 0;
    for (const int itinerary : path(index).itineraries) {
      const TableItinerary& row = table_->itineraries[itinerary];
      offered += row.demand * std::max(row.fare - priced.seat_price, recapture_value);
    }
    return terms(index, priced.charge, offered, path(index).demand * recapture_value, constant);
  }

  /// The value of offering these paths, for a market of any kind. If `boardings` is set, adds to it by path.
  double exact_value(const char* offered, double* boardings = nullptr);

 private:
  const MarketTable* table_;
  const Multipliers* multipliers_ = nullptr;
  TableMarketId id_;
  const TableMarket* market_ = nullptr;
  std::vector<PricedPath> priced_;
  std::vector<double> path_prices_;
  IdVector<PathId, char> offered_by_id_;
  IdVector<ItineraryId, double> demand_by_id_;
};

}  // namespace skyloom::core::search
