#include "demand/market_rows.hpp"

#include <algorithm>
#include <unordered_map>

namespace skyloom::core::demand {

std::vector<std::vector<MarketId>> rows_by_market(const MarketRows& markets) {
  std::vector<std::vector<MarketId>> groups;
  std::unordered_map<std::string_view, std::size_t> places;
  for (const MarketId id : markets.ids()) {
    const auto [place, fresh] = places.try_emplace(undated_name(markets[id]), groups.size());
    if (fresh) groups.emplace_back();
    groups[place->second].push_back(id);
  }
  return groups;
}

std::optional<Market> market_of_week(const CaseData& data, const MarketRows& listed, std::span<const MarketId> rows) {
  Market whole = listed[std::ranges::max(rows, {}, [&](MarketId id) { return listed[id].size; })];
  if (whole.size.value_or(0) == 0) return std::nullopt;
  whole.days = {};
  DayFactors factors;
  bool alike = true;
  for (const MarketId id : rows) {
    const Market& row = listed[id];
    if (row.day == 0 || row.span || !row.size || row.origin != whole.origin || row.destination != whole.destination ||
        row.from_city != whole.from_city || row.to_city != whole.to_city || row.fare != whole.fare ||
        row.share != whole.share || row.spread != whole.spread) {
      return std::nullopt;
    }
    whole.days.add(row.day);
    factors[row.day] = data.day_factor(row, row.day) * (*row.size / *whole.size);
    alike = alike && row.size == whole.size && row.day_factors == whole.day_factors;
  }
  if (!alike) whole.day_factors = factors;
  whole.span = Span::week;
  return dated(whole, undated_name(whole), 0);
}

MarketId join_rows(MarketRows& markets, std::span<const MarketId> rows, const Market& whole) {
  for (const MarketId id : rows) markets[id] = Market{.name = markets[id].name, .days = {}, .cabin = whole.cabin};
  return markets.add(whole);
}

}  // namespace skyloom::core::demand
