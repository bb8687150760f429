#include "proposal/extended_case.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "demand/fresh_names.hpp"
#include "proposal/round_trip.hpp"

namespace skyloom::core::proposal {
namespace {

/// The journeys on new flights, with the weight that each adds to a market.
class NewJourneys {
 public:
  NewJourneys(const CaseData& data, const demand::QsiWeights& weights, FlightId first_added)
      : data_(data),
        weights_(weights),
        first_added_(first_added),
        timetable_(data.flights, data, weights, first_added) {}

  std::vector<demand::WeighedJourney> in(const OpenMarket& market) {
    const std::pair ends(market.row.origin, market.row.destination);
    if (std::exchange(route_, ends) != ends) find_journeys(market.least_flying);
    std::vector<demand::WeighedJourney> added;
    double whole = 0;
    double fresh = 0;
    for (const int day : market.days) {
      for (const auto& [journey, weight] : best_[day]) {
        whole += weight * market.appeal[day];
        if (!is_new(journey) || market.appeal[day] == 0) continue;
        fresh += weight * market.appeal[day];
        added.push_back({journey, weight * market.appeal[day]});
      }
    }
    // This is net of the old connections that a forecast would no longer keep.
    const double growth = whole / market.others_after(slowed_) - market.own;
    if (growth <= 0) return {};
    for (demand::WeighedJourney& way : added) way.weight *= growth / fresh;
    return added;
  }

 private:
  bool is_new(const demand::Journey& journey) const { return std::ranges::max(journey.flights()) >= first_added_; }

  void find_journeys(Minutes least_before) {
    const std::vector<demand::Journey> all = timetable_.journeys(route_.first, route_.second);
    best_ = {};
    slowed_ = 1;
    if (std::ranges::none_of(all, [&](const demand::Journey& journey) { return is_new(journey); })) return;
    const Minutes least = std::min(least_before, std::ranges::min(all, {}, &demand::Journey::flying).flying);
    if (least_before != demand::kNoJourney) slowed_ = std::pow(weights_.hour_lost, (least_before - least) / 60.0);
    best_ = demand::best_journeys(data_, weights_, all, route_.first, route_.second, least);
  }

  const CaseData& data_;
  const demand::QsiWeights& weights_;
  FlightId first_added_;
  demand::Timetable timetable_;
  std::pair<AirportId, AirportId> route_;
  ByDay<std::vector<demand::WeighedJourney>> best_;
  double slowed_ = 1;
};

/// The same flights have the same name on each day, so that they are written as one row.
void sell_journey(CaseData& data, demand::FreshNames& names, MarketId id, const OpenMarket& market,
                  const demand::Journey& journey, double travellers) {
  std::string path(undated_name(market.row));
  for (const FlightId leg : journey.flights()) path.append("/").append(undated_name(data.flights[leg]));
  std::ranges::replace(path, ' ', '_');  // Tables separate ids by spaces.
  const int day = data.weekly() ? journey.day : 0;
  const std::vector<FareShare>& fares = journey.count == 1 ? market.nonstop_fares : market.connecting_fares;
  int number = 0;
  for (const auto& [fare, part] : fares) {
    const std::string name = names.take(fares.size() > 1 ? fmt::format("{}/{}", path, ++number) : path, day);
    const Itinerary sold{{}, id, {journey.flights().begin(), journey.flights().end()}, fare, travellers * part};
    data.itineraries.push_back(dated(sold, name, day));
  }
}

}  // namespace

ExtendedCase extended_case(const OpenMarkets& open, std::span<const Trip> trips) {
  const Case& original = open.airline();
  CaseData data = original.data();
  TripFlights flights = add_trip_flights(data, trips);
  NewJourneys journeys(data, open.weights(), FlightId{original.flights().size()});
  demand::FreshNames names(data.itineraries);
  IdVector<OpenId, MarketId> markets(open.all().size());
  IdVector<OpenId, double> weights(markets.size());
  IdVector<MarketId, char> joined(data.markets.size());
  for (const OpenId id : markets.ids()) {
    const OpenMarket& market = open[id];
    const MarketId row = market.listed.front();
    const auto added = trips.empty() ? std::vector<demand::WeighedJourney>() : journeys.in(market);
    weights[id] = market.sold;
    for (const demand::WeighedJourney& way : added) weights[id] += way.weight;
    if (weights[id] > 0) markets[id] = row;
    if (added.empty()) continue;

    const double whole = weights[id] + market.others;
    for (const MarketId other : market.listed) joined[other] = static_cast<char>(other != row);
    data.markets[row] = market.row;
    data.markets[row].share = weights[id] / whole;
    for (const ItineraryId p : original.content(row).itineraries) {
      data.itineraries[p].demand *= (market.sold + market.others) / whole;
    }
    for (const auto& [journey, weight] : added) {
      sell_journey(data, names, row, market, journey, market.travellers * weight / whole);
    }
  }

  IdVector<MarketId, Market> listed = std::exchange(data.markets, {});
  IdVector<MarketId, MarketId> renumbered;
  for (const MarketId id : listed.ids()) {
    renumbered.push_back(joined[id] != 0 ? MarketId{} : data.markets.add(std::move(listed[id])));
  }
  for (Itinerary& itinerary : data.itineraries) itinerary.market = renumbered[itinerary.market];
  for (MarketId& id : markets) id = id ? renumbered[id] : id;
  return {Case(std::move(data)), std::move(flights), std::move(markets), std::move(weights)};
}

}  // namespace skyloom::core::proposal
