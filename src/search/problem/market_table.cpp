#include "search/problem/market_table.hpp"

#include <algorithm>

#include "search/support/lanes.hpp"

namespace skyloom::core::search {

MarketTable::MarketTable(const FlightStrings& strings, const demand::PassengerModel& passenger_model)
    : airline(strings.airline()), model(passenger_model), packs((strings.fleets() + kLanes - 1) / kLanes) {
  for (const MarketId id : airline.markets().ids()) {
    if (!airline.content(id).paths.empty()) add_market(strings, id);
  }
  add_listed_rates();
  index_by_pool();
  pack_seats();
}

std::vector<Range> MarketTable::split(int threads) const {
  const std::size_t parts = threads == 1 ? 1 : 3 * threads;
  std::vector<Range> runs;
  int next = 0;
  for (std::size_t part = 1; part <= parts; ++part) {
    const int first = next;
    const auto last_path = static_cast<int>(paths.size() * part / parts);
    while (next < count_of(markets) && markets[TableMarketId{next}].paths.first < last_path) ++next;
    if (next > first) runs.push_back({first, next});
  }
  return runs;
}

void MarketTable::add_market(const FlightStrings& strings, MarketId id) {
  const demand::MarketModel& rules = model.markets[id];
  TableMarket market{
      .id = id,
      .paths = {count_of(paths), 0},
      .itineraries = {count_of(itineraries), 0},
      .form = rules.demand,
      .recapture = rules.recapture,
      .corrected = !rules.corrections.empty() || rules.demand == demand::DemandForm::as_printed ||
                   rules.demand == demand::DemandForm::offered_only,
      .rivals = airline.content(id).rival_weight,
      .demand = airline.content(id).demand,
  };
  for (const PathId path : airline.content(id).paths) add_path(strings, path, market);
  market.paths.last = count_of(paths);
  market.itineraries.last = count_of(itineraries);
  itineraries.resize((itineraries.size() + kLanes - 1) / kLanes * kLanes);
  markets.push_back(market);
}

void MarketTable::add_path(const FlightStrings& strings, PathId id, TableMarket& market) {
  const Path& source = airline.paths()[id];
  TablePath path{
      .legs = {count_of(legs), count_of(legs) + count_of(source.flights)},
      .itineraries = {count_of(itineraries), count_of(itineraries) + count_of(source.itineraries)},
      .demand = source.demand,
      .lift = demand::first_order_lift(airline, id),
      .id = id,
      .offer = Offered::always,
  };
  for (const PoolId pool : source.pools) {
    legs.push_back(pool);
    const StringId string = strings.string_of(pool);
    if (!strings[string].must_fly && path.offer == Offered::always) path.offer = Offered::open;
    if (!strings.flyable(string)) path.offer = Offered::never;
  }
  std::vector<ItineraryId> by_fare = source.itineraries;
  std::ranges::stable_sort(by_fare, {}, [&](ItineraryId itinerary) { return -airline.net_fare(itinerary); });
  for (const ItineraryId itinerary : by_fare) {
    const double rate = market.recapture == demand::RecaptureForm::pooled ? model.pooled_rate[itinerary] : 0;
    itineraries.push_back({strings.in_fares(airline.net_fare(itinerary)), airline.itineraries()[itinerary].demand, rate,
                           count_of(paths), itinerary});
    market.top_rate = std::max(market.top_rate, rate);
  }
  market.lift += path.lift;
  paths.push_back(path);
}

void MarketTable::add_listed_rates() {
  IdVector<ItineraryId, int> itinerary_of(airline.itineraries().size());
  for (const int itinerary : indices(itineraries)) {
    if (itineraries[itinerary].id) itinerary_of[itineraries[itinerary].id] = itinerary;
  }
  for (TableMarket& market : markets) {
    if (market.recapture != demand::RecaptureForm::listed) continue;
    std::vector<Recapture> listed = model.markets[market.id].rates;
    std::ranges::stable_sort(listed, {}, &Recapture::from);
    for (const Recapture& row : listed) {
      Range& range = itineraries[itinerary_of[row.from]].listed;
      if (range.size() == 0) range.first = count_of(rates);
      rates.push_back({itinerary_of[row.to], row.rate});
      range.last = count_of(rates);
      market.top_rate = std::max(market.top_rate, row.rate);
    }
  }
}

void MarketTable::pack_seats() {
  seats.resize(airline.pools().size() * packs);
  for (const PoolId pool : airline.pools().ids()) {
    for (const FleetId fleet : airline.fleets().ids()) {
      seats[pool.index() * packs + fleet.index() / kLanes].lanes[fleet.index() % kLanes] =
          static_cast<float>(airline.seats(pool, fleet));
    }
  }
}

void MarketTable::index_by_pool() {
  IdVector<PoolId, std::vector<std::pair<TableMarketId, int>>> in_pool(airline.pools().size());
  for (const TableMarketId market : markets.ids()) {
    for (const int itinerary : markets[market].itineraries) {
      for (const int leg : paths[itineraries[itinerary].path].legs) in_pool[legs[leg]].emplace_back(market, itinerary);
    }
  }
  touches.resize(in_pool.size());
  for (const PoolId pool : in_pool.ids()) {
    for (const auto& [market, itinerary] : in_pool[pool]) {
      if (touches[pool].empty() || touches[pool].back().market != market) {
        touches[pool].push_back({market, {count_of(touched_itineraries), 0}});
      }
      touched_itineraries.push_back(itinerary);
      touches[pool].back().itineraries.last = count_of(touched_itineraries);
    }
  }
}

}  // namespace skyloom::core::search
