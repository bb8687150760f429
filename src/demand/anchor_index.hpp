#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "demand/market_builder.hpp"

namespace skyloom::core::demand {

/// What is worked out once for an anchor, to find the markets that a change touches. It refers to the case.
struct AnchorIndex {
  explicit AnchorIndex(const Case& anchor);

  /// The same market on another day. None if it has no row for that day, or has a size and no travellers then.
  MarketId on_day(MarketId market, int day) const;
  /// As in a forecast, a market that gets its first service spans the week if no airline serves all its days: in
  /// `service`, or by default in the anchor.
  std::optional<Market> joined(MarketId market, const MarketService* service = nullptr) const;
  /// The modelled markets between any of `reached`. Those with the same ends come in a row.
  std::vector<MarketId> modelled_between(std::vector<Ends> reached) const;

  MarketBuilder builder;
  FreshNames names;
  std::vector<std::vector<MarketId>> groups;
  IdVector<MarketId, const std::vector<MarketId>*> group_of;  ///< Its market's rows, for all days.
  std::map<Ends, std::vector<MarketId>> connecting;  ///< The unmodelled markets that sell a one-stop on each route.
  bool any_modelled = false;
};

bool same_rivals(const std::vector<CompetitorFlight>& a, const std::vector<CompetitorFlight>& b);

/// Other rivals than the anchor's.
struct RivalChange {
  RivalChange(const MarketBuilder& builder, const std::vector<CompetitorFlight>& listed);

  std::vector<CompetitorFlight> rows;
  Rivals rivals;
  std::set<Ends> reached;                       ///< The markets in which a rival's journeys may differ.
  std::set<std::pair<std::string, Ends>> idle;  ///< Changed routes that serve none of the case's markets.
};

}  // namespace skyloom::core::demand
