#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "domain/case_data.hpp"

namespace skyloom::core {

/// The airport alone or, with `whole_city`, all those of its city. Empty for none.
inline std::vector<AirportId> airports_at(const CaseData& data, AirportId airport, bool whole_city) {
  if (!airport) return {};
  const std::string& city = data.airports[airport].city;
  if (!whole_city || city.empty()) return {airport};
  std::vector<AirportId> found;
  for (const AirportId id : data.airports.ids()) {
    if (data.airports[id].city == city) found.push_back(id);
  }
  return found;
}

/// What a market's `origin` or `destination` says.
inline std::string_view place_name(const CaseData& data, AirportId airport, bool whole_city) {
  if (!airport) return {};
  const Airport& row = data.airports[airport];
  return whole_city && !row.city.empty() ? row.city : row.name;
}

/// The airports at which a market's journeys may start and end.
struct MarketEnds {
  std::vector<AirportId> origins;
  std::vector<AirportId> destinations;

  static MarketEnds of(const CaseData& data, const Market& market) {
    return {airports_at(data, market.origin, market.from_city), airports_at(data, market.destination, market.to_city)};
  }

  /// Whether it has both ends, and they are apart.
  bool leads_anywhere() const {
    return !origins.empty() && !destinations.empty() &&
           std::ranges::find_first_of(origins, destinations) == origins.end();
  }
  bool has(AirportId origin, AirportId destination) const {
    return std::ranges::count(origins, origin) > 0 && std::ranges::count(destinations, destination) > 0;
  }
  auto operator<=>(const MarketEnds&) const = default;
};

}  // namespace skyloom::core
