#pragma once

#include <optional>
#include <span>
#include <vector>

#include "demand/fresh_names.hpp"
#include "demand/industry.hpp"
#include "domain/case.hpp"

namespace skyloom::core::demand {

struct WeighedPath {
  std::vector<FlightId> flights;
  double weight = 0;
  PathId like;          ///< The listed path whose fares it has. None for the market's own fare.
  bool listed = false;  ///< Whether it is that path itself.
};

/// The native form of a market's demand. The tables' `demand` and `share` follow from it.
struct MarketWeights {
  /// Travellers on all airlines. None where they are not shared out by weight: each weight is then a demand.
  std::optional<double> size;
  double rivals = 0;
  double outside = 0;  ///< Not flying, or flying in some way that is not known.
  std::vector<WeighedPath> paths;

  double others() const { return rivals + outside; }
  double own() const;
  double share() const { return own() / (own() + rivals + outside); }
  /// With every path on offer.
  double travellers_per_weight() const;
};

/// The model's weights for a market with a size. Every use of the model comes through here, so this is the place for
/// any factor on a flight, a route, a market or an airport.
MarketWeights modelled_weights(const CaseData& data, const QsiWeights& weights, const Market& market,
                               const MarketService& service);

/// The paths of `rebuilt` that use a flight in `changed`, which is in order, weighted to stand beside the paths of
/// `listed` that use none. Those keep their ratios to each other and to the rivals, so a plan that flies no changed
/// flight earns what it did. If they and the rivals weigh c + O, and c' + O' in `rebuilt`, a weight w becomes
/// w (c + O) / (c' + O'), and so draws the travellers that it does in `rebuilt`.
std::vector<WeighedPath> projected(const MarketWeights& listed, MarketWeights rebuilt,
                                   std::span<const FlightId> changed);

/// A gross fare, and the part of a path's travellers who pay it.
struct FareShare {
  double fare = 0;
  double part = 1;
};

/// Those of the listed path `like`, or with none the market's fare.
std::vector<FareShare> fares_of(const Case& airline, const Market& market, PathId like);

/// Appends a new path's itineraries to `data`, which extends `airline`. The same flights have the same name on each
/// day, so that they are written as one row.
void sell_path(CaseData& data, const Case& airline, FreshNames& names, MarketId market, const WeighedPath& path,
               double travellers);

}  // namespace skyloom::core::demand
