#include "demand/anchor_index.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>

#include "demand/market_rows.hpp"

namespace skyloom::core::demand {
namespace {

auto rival_key(const CompetitorFlight& row) {
  return std::tie(row.origin, row.destination, row.departure, row.block, row.airline);
}

}  // namespace

AnchorIndex::AnchorIndex(const Case& anchor)
    : builder(anchor),
      names(anchor.itineraries()),
      groups(rows_by_market(anchor.markets())),
      group_of(anchor.markets().size()) {
  for (const std::vector<MarketId>& rows : groups) {
    for (const MarketId id : rows) group_of[id] = &rows;
  }
  for (const MarketId id : anchor.markets().ids()) {
    any_modelled = any_modelled || builder.modelled(id);
    if (builder.modelled(id)) continue;
    for (const auto& [routing, model] : builder.listed().routings(id)) {
      connecting[routing.first].push_back(id);
      connecting[routing.second].push_back(id);
    }
  }
}

MarketId AnchorIndex::on_day(MarketId market, int day) const {
  for (const MarketId id : *group_of[market]) {
    const Market& row = builder.anchor().markets()[id];
    if (row.day == day && !(builder.modelled(market) && row.size == 0.0)) return id;
  }
  return {};
}

std::optional<Market> AnchorIndex::joined(MarketId market, const MarketService* service) const {
  const Case& anchor = builder.anchor();
  const auto is_served = [&](MarketId row) { return !anchor.content(row).paths.empty(); };
  if (anchor.markets()[market].day == 0 || std::ranges::any_of(*group_of[market], is_served)) return std::nullopt;
  std::optional<Market> whole = market_of_week(anchor.data(), anchor.markets(), *group_of[market]);
  if (!whole) return whole;
  const bool daily = service != nullptr
                         ? service->one_serves(whole->days)
                         : builder.industry().whole_service(builder.ends(market)).one_serves(whole->days);
  return daily ? std::nullopt : whole;
}

std::vector<MarketId> AnchorIndex::modelled_between(std::vector<Ends> reached) const {
  std::ranges::sort(reached);
  reached.erase(std::unique(reached.begin(), reached.end()), reached.end());
  std::vector<MarketId> markets;
  for (const Ends& ends : reached) {
    const auto found = builder.by_ends().find(ends);
    if (found == builder.by_ends().end()) continue;
    std::ranges::copy_if(found->second, std::back_inserter(markets), [&](MarketId id) { return builder.modelled(id); });
  }
  std::ranges::sort(markets, {}, [&](const MarketId& id) { return std::tie(builder.ends(id), id); });
  markets.erase(std::unique(markets.begin(), markets.end()), markets.end());
  return markets;
}

bool same_rivals(const std::vector<CompetitorFlight>& a, const std::vector<CompetitorFlight>& b) {
  return std::ranges::equal(a, b, {}, rival_key, rival_key);
}

RivalChange::RivalChange(const MarketBuilder& builder, const std::vector<CompetitorFlight>& listed)
    : rows(listed), rivals(listed, builder.anchor().data(), builder.weights()) {
  std::vector<CompetitorFlight> before = builder.anchor().data().competitors;
  std::vector<CompetitorFlight> after = listed;
  std::ranges::sort(before, {}, rival_key);
  std::ranges::sort(after, {}, rival_key);
  std::vector<CompetitorFlight> differing;
  std::ranges::set_symmetric_difference(before, after, std::back_inserter(differing), {}, rival_key, rival_key);
  for (const CompetitorFlight& row : differing) {
    std::vector<Ends> found;
    builder.industry().rivals.reach(row, found);
    rivals.reach(row, found);
    std::erase_if(found, [&](Ends ends) { return !builder.by_ends().contains(ends); });
    if (found.empty()) idle.emplace(row.airline, Ends(row.origin, row.destination));
    reached.insert(found.begin(), found.end());
  }
}

}  // namespace skyloom::core::demand
