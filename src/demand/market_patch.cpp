#include "demand/market_patch.hpp"

#include <algorithm>
#include <unordered_set>

namespace skyloom::core::demand {

bool MarketPatch::is_as_listed(MarketId id, const MarketWeights& weighed) const {
  if (id >= MarketId{anchor_.markets().size()}) return false;
  const MarketContent& content = anchor_.content(id);
  const auto is_sold = [&](PathId path) { return anchor_.paths()[path].demand > 0; };
  const auto is_unchanged = [&](const WeighedPath& path) {
    return path.listed && anchor_.paths()[path.like].market == id && anchor_.paths()[path.like].demand == path.weight;
  };
  return std::ssize(weighed.paths) == std::ranges::count_if(content.paths, is_sold) &&
         (weighed.paths.empty() || weighed.others() == content.rival_weight) &&
         std::ranges::all_of(weighed.paths, is_unchanged);
}

void MarketPatch::write(MarketId id, const MarketWeights& weighed) {
  if (is_as_listed(id, weighed)) return;
  if (id < MarketId{anchor_.markets().size()}) {
    for (const ItineraryId p : anchor_.content(id).itineraries) {
      if (data_.itineraries[p].market == id) data_.itineraries[p].demand = 0;
    }
  }
  if (weighed.paths.empty()) return;
  Market& market = data_.markets[id];
  if (weighed.size || weighed.others() > 0) market.share = weighed.share();
  if (market.day != 0 && market.size) market.span = Span::day;
  const double scale = weighed.travellers_per_weight();
  for (const WeighedPath& path : weighed.paths) {
    if (!path.listed) {
      sell_path(data_, anchor_, names_, id, path, path.weight * scale);
      continue;
    }
    const Path& listed = anchor_.paths()[path.like];
    for (const ItineraryId p : listed.itineraries) {
      data_.itineraries[p].market = id;
      data_.itineraries[p].demand = anchor_.itineraries()[p].demand * (path.weight / listed.demand) * scale;
    }
  }
}

void MarketPatch::redate(std::span<const FlightId> changed) {
  std::vector<ItineraryId> moved;
  for (const FlightId id : changed) {
    if (id >= FlightId{anchor_.flights().size()} || data_.flights[id].day == anchor_.flights()[id].day) continue;
    for (const PathId path : anchor_.paths_on(id)) {
      const std::vector<ItineraryId>& sold = anchor_.paths()[path].itineraries;
      if (anchor_.paths()[path].flights.front() == id) moved.insert(moved.end(), sold.begin(), sold.end());
    }
  }
  if (moved.empty()) return;
  std::unordered_set<std::string_view> stems;
  for (const ItineraryId id : moved) stems.insert(undated_name(anchor_.itineraries()[id]));
  std::unordered_set<std::string> taken;
  for (const Itinerary& row : data_.itineraries) {
    if (stems.contains(undated_name(row))) taken.insert(row.name);
  }
  for (const ItineraryId id : moved) taken.erase(data_.itineraries[id].name);
  for (const ItineraryId id : moved) {
    Itinerary& row = data_.itineraries[id];
    std::string name(undated_name(row));
    row.day = data_.flights[row.flights.front()].day;
    if (!taken.insert(dated_name(name, row.day)).second) name = names_.take(name, row.day);
    row.name = dated_name(name, row.day);
    if (Market& market = data_.markets[row.market]; market.day == 0 && row.demand > 0) market.days.add(row.day);
  }
}

void MarketPatch::finish(std::span<const FlightId> changed) {
  redate(changed);
  const auto broken = [&](ItineraryId id) {
    return data_.itineraries[id].demand == 0 && anchor_.itineraries()[id].demand > 0;
  };
  const auto lapsed = [&](ItineraryId a, ItineraryId b) {
    return broken(a) || broken(b) || data_.itineraries[a].market != data_.itineraries[b].market;
  };
  std::erase_if(data_.recapture, [&](const Recapture& row) { return lapsed(row.from, row.to); });
  std::erase_if(data_.corrections, [&](const Correction& row) {
    return std::ranges::any_of(row.dropped, [&](ItineraryId id) { return lapsed(id, row.itinerary); });
  });
}

}  // namespace skyloom::core::demand
