#include "synthetic/business_cabin.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "domain/case.hpp"

namespace skyloom::core::synthetic {
namespace {

constexpr CabinId kBusiness{1};
constexpr double kBusinessSeats = 0.09;  // Of a fleet's, to the nearest pair.
constexpr double kBusinessFare = 2.8;    // As a multiple of the market's.

/// Rounds a day's demand so that, without its day's factor, it reads well and is the same on every day.
double tidy_demand(double demand, double day_factor) {
  return day_factor * std::max(0.01, std::round(100 * demand / day_factor) / 100);
}

}  // namespace

void add_business_cabin(CaseData& data, PortableDice& dice) {
  const Case economy(data);
  data.cabins = {"Y", "J"};
  for (Fleet& fleet : data.fleets) {
    const double business = 2 * std::round(kBusinessSeats * fleet.seats / 2);
    fleet.cabins = {{kBusiness, business}, {kMainCabin, fleet.seats - business}};
  }
  std::map<std::string_view, double> parts;  // Of each market's travellers, on all its days.
  for (const MarketId id : economy.markets().ids()) {
    Market market = economy.markets()[id];
    const std::string_view name = undated_name(economy.markets()[id]);
    if (!parts.contains(name)) parts[name] = dice.uniform(0.03, 0.11);
    const double part = parts[name];
    data.markets[id].size = std::round(10 * (1 - part) * *market.size) / 10;
    market.size = std::round(100 * part * *market.size) / 100;
    market.fare = std::round(kBusinessFare * *market.fare);
    market.cabin = kBusiness;
    const MarketId business =
        data.markets.add(dated(market, std::string(name) + data.cabin_suffix(kBusiness), market.day));
    for (const PathId path_id : economy.content(id).paths) {
      const Path& path = economy.paths()[path_id];
      const Itinerary& first = economy.itineraries()[path.itineraries.front()];
      const double factor = data.day_factor(market, first.day);
      for (const ItineraryId p : path.itineraries) {
        data.itineraries[p].demand = tidy_demand((1 - part) * data.itineraries[p].demand, factor);
      }
      std::string product(undated_name(first));
      product.back() = 'J';  // In place of its fare class.
      const Itinerary sold{.market = business,
                           .flights = path.flights,
                           .fare = *market.fare,
                           .demand = tidy_demand(part * path.demand, factor)};
      data.itineraries.push_back(dated(sold, product, first.day));
    }
  }
}

}  // namespace skyloom::core::synthetic
