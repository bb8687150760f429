#pragma once

#include <optional>
#include <span>
#include <vector>

#include "domain/case_data.hpp"

namespace skyloom::core::demand {

using MarketRows = IdVector<MarketId, Market>;

/// The rows of each market: one, or in a week one for each day. They keep their order.
std::vector<std::vector<MarketId>> rows_by_market(const MarketRows& markets);

/// One market's rows as a single market of the week, if their span is open and they have one fare and share.
std::optional<Market> market_of_week(const CaseData& data, const MarketRows& listed, std::span<const MarketId> rows);

/// Adds `whole` in place of a market's rows. They must keep their ids, so they stay, on no day and with no size.
MarketId join_rows(MarketRows& markets, std::span<const MarketId> rows, const Market& whole);

/// The days on which a market's travellers leave.
inline Days travel_days(const CaseData& data, const Market& market) {
  return market.day != 0 ? Days::only(market.day) : market.days & Days::first(data.days());
}

/// Across a week, a busy day draws more of the travellers. Within one day its factor changes no share.
inline double day_appeal(const CaseData& data, const Market& market, int day) {
  return travel_days(data, market).size() > 1 ? data.day_factor(market, day) : 1;
}

}  // namespace skyloom::core::demand
