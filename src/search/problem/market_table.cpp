#include "search/problem/market_table.hpp"

#include <algorithm>

#include "search/support/lanes.hpp"

namespace skyloom::core::search {

MarketTable::MarketTable(const Trips& trips, const demand::PassengerModel& passenger_model)
    : airline(trips.airline()), model(passenger_model) {
  for (const MarketId id : airline.markets().ids()) {
    if (!airline.content(id).paths.empty()) add_market(trips, id);
  }
  add_listed_rates();
  index_by_flight();
}

std::vector<Range> MarketTable::split(int threads) const {
  const std::size_t parts = threads == 1 ? 1 : 3 * threads;
  std::vector<Range> runs;
  int next = 0;
  for (std::size_t part = 1; part <= parts; ++part) {
    const int first = next;
    const auto last_path = static_cast<int>(paths.size() * part / parts);
    while (next < count_of(markets) && markets[next].paths.first < last_path) ++next;
    if (next > first) runs.push_back({first, next});
  }
  return runs;
}

void MarketTable::add_market(const Trips& trips, MarketId id) {
  const demand::MarketModel& rules = model.markets[id];
  TableMarket market{
      .id = id,
      .paths = {count_of(paths), 0},
      .slots = {count_of(slots), 0},
      .form = rules.demand,
      .recapture = rules.recapture,
      .corrected = !rules.corrections.empty() || rules.demand == demand::DemandForm::as_printed ||
                   rules.demand == demand::DemandForm::offered_only,
      .rivals = airline.content(id).rival_weight,
      .demand = airline.content(id).demand,
  };
  for (const PathId path : airline.content(id).paths) add_path(trips, path, market);
  market.paths.last = count_of(paths);
  market.slots.last = count_of(slots);
  slots.resize((slots.size() + kLanes - 1) / kLanes * kLanes);
  markets.push_back(market);
}

void MarketTable::add_path(const Trips& trips, PathId id, TableMarket& market) {
  const Path& source = airline.paths()[id];
  TablePath path{
      .legs = {count_of(legs), count_of(legs) + count_of(source.flights)},
      .slots = {count_of(slots), count_of(slots) + count_of(source.itineraries)},
      .demand = source.demand,
      .lift = demand::first_order_lift(airline, id),
      .id = id,
      .offer = Offered::always,
  };
  for (const FlightId flight : source.flights) {
    legs.push_back(flight.index());
    const int trip = trips.trip_of(flight.index());
    if (!trips[trip].must_fly && path.offer == Offered::always) path.offer = Offered::open;
    if (!trips.flyable(trip)) path.offer = Offered::never;
  }
  std::vector<ItineraryId> itineraries = source.itineraries;
  std::ranges::stable_sort(itineraries, {}, [&](ItineraryId itinerary) { return -airline.net_fare(itinerary); });
  for (const ItineraryId itinerary : itineraries) {
    const double rate = market.recapture == demand::RecaptureForm::pooled ? model.pooled_rate[itinerary] : 0;
    slots.push_back({trips.in_fares(airline.net_fare(itinerary)), airline.itineraries()[itinerary].demand, rate,
                     count_of(paths), itinerary});
    market.top_rate = std::max(market.top_rate, rate);
  }
  market.lift += path.lift;
  paths.push_back(path);
}

void MarketTable::add_listed_rates() {
  IdVector<ItineraryId, int> slot_of(airline.itineraries().size());
  for (const int slot : indices(slots)) {
    if (slots[slot].itinerary) slot_of[slots[slot].itinerary] = slot;
  }
  for (TableMarket& market : markets) {
    if (market.recapture != demand::RecaptureForm::listed) continue;
    std::vector<Recapture> listed = model.markets[market.id].rates;
    std::ranges::stable_sort(listed, {}, &Recapture::from);
    for (const Recapture& row : listed) {
      Range& range = slots[slot_of[row.from]].listed;
      if (range.size() == 0) range.first = count_of(rates);
      rates.push_back({slot_of[row.to], row.rate});
      range.last = count_of(rates);
      market.top_rate = std::max(market.top_rate, row.rate);
    }
  }
}

void MarketTable::index_by_flight() {
  std::vector<std::vector<std::pair<int, int>>> on_flight(airline.flights().size());
  for (const int market : indices(markets)) {
    for (const int slot : markets[market].slots) {
      for (const int leg : paths[slots[slot].path].legs) on_flight[legs[leg]].emplace_back(market, slot);
    }
  }
  touches.resize(on_flight.size());
  for (const int flight : indices(on_flight)) {
    for (const auto& [market, slot] : on_flight[flight]) {
      if (touches[flight].empty() || touches[flight].back().market != market) {
        touches[flight].push_back({market, {count_of(touched_slots), 0}});
      }
      touched_slots.push_back(slot);
      touches[flight].back().slots.last = count_of(touched_slots);
    }
  }
}

}  // namespace skyloom::core::search
