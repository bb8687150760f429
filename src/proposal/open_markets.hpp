#pragma once

#include <span>
#include <vector>

#include "demand/anchor_index.hpp"
#include "domain/case.hpp"

namespace skyloom::core::proposal {

using OpenId = Id<struct OpenTag>;

using demand::FareShare;

/// A market in which new flights can be sold. Weights are the forecast's, on the timetable without any proposal.
struct OpenMarket {
  Market row;
  MarketId listed;  ///< Its row in the case.
  /// Where the days of an unserved market are joined, `listed` is one of them, and this is for them all.
  std::optional<demand::MarketBuilder::Anchored> joined;
  Days days;
  DayFactors appeal;
  double travellers = 0;   ///< On all airlines and days.
  double sold = 0;         ///< The weight that its itineraries stand for.
  double others = 0;       ///< The weight that they compete with.
  double flying_part = 1;  ///< The part of both that is journeys, and not the outside option.
  Minutes least_flying = 0;
  double longest_km = 0;  ///< For a connection. Zero without coordinates.
  DayFactors weakest;     ///< What a new connection pushes out, where the day has as many as are kept.
  std::vector<FareShare> nonstop_fares;
  std::vector<FareShare> connecting_fares;

  /// What `sold + others` is multiplied by when a quicker journey multiplies the weight of every other by `slowed`.
  double rest_after(double slowed) const { return 1 + flying_part * (slowed - 1); }
};

/// The markets that have a size and whose demand follows their share. It refers to the case.
class OpenMarkets {
 public:
  explicit OpenMarkets(const Case& airline);

  const Case& airline() const { return airline_; }
  const demand::AnchorIndex& index() const { return index_; }
  const demand::QsiWeights& weights() const { return index_.builder.weights(); }
  const demand::MarketBuilder::Anchored& anchored(const OpenMarket& market) const {
    return market.joined ? *market.joined : index_.builder.anchored(market.listed);
  }
  const IdVector<OpenId, OpenMarket>& all() const { return markets_; }
  const OpenMarket& operator[](OpenId id) const { return markets_[id]; }
  /// Those whose travellers can leave on that day: one for each cabin, or for each fare that is listed apart.
  std::span<const OpenId> between(AirportId origin, AirportId destination, int day) const {
    const int place = places_[origin].empty() ? -1 : places_[origin][destination];
    return place < 0 ? std::span<const OpenId>() : by_day_[static_cast<std::size_t>(place)][day];
  }
  /// The markets that have itineraries and are not open.
  int closed() const { return closed_; }

 private:
  void add(OpenMarket market);
  void list(OpenId id, AirportId origin, AirportId destination);

  const Case& airline_;
  demand::AnchorIndex index_;
  IdVector<OpenId, OpenMarket> markets_;
  IdVector<AirportId, IdVector<AirportId, int>> places_;  ///< In `by_day_`.
  std::vector<ByDay<std::vector<OpenId>>> by_day_;
  int closed_ = 0;
};

}  // namespace skyloom::core::proposal
