#include "proposal/open_markets.hpp"

#include <algorithm>
#include <utility>

#include "demand/market_rows.hpp"

namespace skyloom::core::proposal {

OpenMarkets::OpenMarkets(const Case& airline) : airline_(airline), index_(airline), places_(airline.airports().size()) {
  const demand::MarketBuilder& builder = index_.builder;
  const auto is_open = [&](MarketId id) { return builder.modelled(id); };
  const auto is_closed = [&](MarketId id) { return !is_open(id) && !airline.content(id).paths.empty(); };
  for (const std::vector<MarketId>& rows : index_.groups) {
    if (std::ranges::any_of(rows, is_closed)) ++closed_;
    const auto first = std::ranges::find_if(rows, is_open);
    if (first == rows.end()) continue;
    if (const std::optional<Market> whole = index_.joined(*first)) {
      add({.row = *whole, .listed = *first, .joined = builder.anchored(*first, *whole)});
      continue;
    }
    for (const MarketId id : rows) {
      if (is_open(id)) add({.row = airline.markets()[id], .listed = id});
    }
  }
}

void OpenMarkets::add(OpenMarket market) {
  const CaseData& data = airline_.data();
  const demand::MarketBuilder::Anchored& base = anchored(market);
  if (base.size == 0) return;
  const auto [origin, destination] = std::pair(market.row.origin, market.row.destination);
  market.days = demand::travel_days(data, market.row);
  for (const int day : market.days) market.appeal[day] = demand::day_appeal(data, market.row, day);
  market.travellers = base.size;
  market.sold = airline_.content(market.listed).demand / base.unit;
  market.others = base.others / base.unit;
  const double rivals = base.modelled_rivals > 0
                            ? market.others * base.modelled_rivals / (base.modelled_rivals + base.modelled_outside)
                            : 0;
  if (market.sold + market.others > 0) market.flying_part = (market.sold + rivals) / (market.sold + market.others);
  market.least_flying = base.least_flying;
  market.weakest = base.weakest;
  if (const auto &from = data.airports[origin].position, &to = data.airports[destination].position; from && to) {
    market.longest_km = weights().max_detour * demand::great_circle_km(*from, *to);
  }
  market.nonstop_fares = demand::fares_of(airline_, market.row, base.nonstop_fares);
  market.connecting_fares = demand::fares_of(airline_, market.row, base.connecting_fares);

  const OpenId id = markets_.add(std::move(market));
  const MarketEnds& ends = index_.builder.ends(markets_[id].listed);
  for (const AirportId from : ends.origins) {
    for (const AirportId to : ends.destinations) list(id, from, to);
  }
}

void OpenMarkets::list(OpenId id, AirportId origin, AirportId destination) {
  if (places_[origin].empty()) places_[origin].assign(places_.size(), -1);
  int& place = places_[origin][destination];
  if (place < 0) {
    place = static_cast<int>(by_day_.size());
    by_day_.emplace_back();
  }
  for (const int day : markets_[id].days) by_day_[static_cast<std::size_t>(place)][day].push_back(id);
}

}  // namespace skyloom::core::proposal
