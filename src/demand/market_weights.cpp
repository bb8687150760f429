#include "demand/market_weights.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "demand/market_rows.hpp"

namespace skyloom::core::demand {

double MarketWeights::own() const {
  double sum = 0;
  for (const WeighedPath& path : paths) sum += path.weight;
  return sum;
}

double MarketWeights::travellers_per_weight() const {
  const double whole = own() + others();
  return size && whole > 0 ? *size / whole : 1;
}

MarketWeights modelled_weights(const CaseData& data, const QsiWeights& weights, const Market& market,
                               const MarketService& service) {
  MarketWeights result{.size = 0};
  for (const int day : travel_days(data, market)) {
    const double appeal = day_appeal(data, market, day);
    for (const auto& [journey, weight] : service.own[day]) {
      result.paths.push_back({{journey.flights().begin(), journey.flights().end()}, weight * appeal});
    }
    result.rivals += service.rivals[day] * appeal;
    result.outside += weights.outside * appeal;
    *result.size += *market.size * data.day_factor(market, day);
  }
  return result;
}

std::vector<WeighedPath> projected(const MarketWeights& listed, MarketWeights rebuilt,
                                   std::span<const FlightId> changed) {
  const auto is_old = [&](const WeighedPath& path) {
    return std::ranges::none_of(path.flights, [&](FlightId id) { return std::ranges::binary_search(changed, id); });
  };
  const auto rest_of = [&](const MarketWeights& market) {
    double sum = market.others();
    for (const WeighedPath& path : market.paths) sum += is_old(path) ? path.weight : 0;
    return sum;
  };
  const double before = rest_of(listed);
  const double after = rest_of(rebuilt);
  std::erase_if(rebuilt.paths, is_old);
  for (WeighedPath& path : rebuilt.paths) path.weight *= before > 0 && after > 0 ? before / after : 1;
  return std::move(rebuilt.paths);
}

std::vector<FareShare> fares_of(const Case& airline, const Market& market, PathId like) {
  if (!like) return {{*market.fare}};
  std::vector<FareShare> fares;
  for (const ItineraryId id : airline.paths()[like].itineraries) {
    const Itinerary& sold = airline.itineraries()[id];
    if (sold.demand > 0) fares.push_back({sold.fare, sold.demand / airline.paths()[like].demand});
  }
  return fares;
}

void sell_path(CaseData& data, const Case& airline, FreshNames& names, MarketId market, const WeighedPath& path,
               double travellers) {
  std::string stem(undated_name(data.markets[market]));
  for (const FlightId leg : path.flights) stem.append("/").append(undated_name(data.flights[leg]));
  std::ranges::replace(stem, ' ', '_');  // Tables separate ids by spaces.
  const int day = data.flights[path.flights.front()].day;
  const std::vector<FareShare> fares = fares_of(airline, data.markets[market], path.like);
  int number = 0;
  for (const auto& [fare, part] : fares) {
    const std::string name = names.take(fares.size() > 1 ? fmt::format("{}/{}", stem, ++number) : stem, day);
    data.itineraries.push_back(dated(Itinerary{{}, market, path.flights, fare, travellers * part}, name, day));
  }
}

}  // namespace skyloom::core::demand
