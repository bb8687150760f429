#include "proposal/open_markets.hpp"

#include <algorithm>
#include <utility>

#include "demand/market_rows.hpp"

namespace skyloom::core::proposal {

OpenMarkets::OpenMarkets(const Case& airline)
    : airline_(airline), weights_(demand::QsiWeights::of(airline.data().settings)), places_(airline.airports().size()) {
  const CaseData& data = airline.data();
  const demand::Timetable own(data.flights, data, weights_);
  const demand::Rivals rivals(data.competitors, data, weights_);
  const demand::Industry industry{data, weights_, own, rivals};
  IdVector<MarketId, char> corrected(data.markets.size());
  for (const Correction& row : data.corrections) corrected[data.itineraries[row.itinerary].market] = 1;
  const auto is_served = [&](MarketId id) { return !airline.content(id).paths.empty(); };
  const auto is_open = [&](MarketId id) {
    const Market& row = data.markets[id];
    const bool placed = row.origin && row.destination && row.origin != row.destination;
    if (!placed || row.size.value_or(0) == 0) return false;
    return is_served(id) ? row.share && corrected[id] == 0 && airline.content(id).demand > 0 : row.fare.has_value();
  };

  std::pair<AirportId, AirportId> route;
  demand::MarketService service;
  const auto service_of = [&](const Market& row) -> const demand::MarketService& {
    const std::pair ends(row.origin, row.destination);
    if (std::exchange(route, ends) != ends) service = industry.whole_service(ends);
    return service;
  };
  for (const std::vector<MarketId>& rows : demand::rows_by_market(data.markets)) {
    if (std::ranges::none_of(rows, is_served) && std::ranges::any_of(rows, is_open)) {
      std::optional<Market> whole = demand::market_of_week(data, data.markets, rows);
      if (whole && !service_of(*whole).one_serves(whole->days)) {
        add(std::move(*whole), rows, service);
        continue;
      }
    }
    bool closed = false;
    for (const MarketId id : rows) {
      if (is_open(id)) add(data.markets[id], {id}, service_of(data.markets[id]));
      closed = closed || (!is_open(id) && is_served(id));
    }
    if (closed) ++closed_;
  }
}

void OpenMarkets::add(Market row, std::vector<MarketId> listed, const demand::MarketService& service) {
  const CaseData& data = airline_.data();
  OpenMarket market{.row = std::move(row), .listed = std::move(listed), .least_flying = service.least_flying};
  const auto [origin, destination] = std::pair(market.row.origin, market.row.destination);
  market.days = demand::travel_days(data, market.row);
  double rivals = 0;
  for (const int day : market.days) {
    const double appeal = market.appeal[day] = demand::day_appeal(data, market.row, day);
    int connections = 0;
    for (const auto& [journey, weight] : service.own[day]) {
      market.own += weight * appeal;
      if (journey.connections > 0 && ++connections == weights_.max_connections) market.weakest[day] = weight;
    }
    rivals += service.rivals[day] * appeal;
    market.others += (service.rivals[day] + weights_.outside) * appeal;
    market.travellers += *market.row.size * data.day_factor(market.row, day);
  }
  if (market.others > 0) market.flying_part = rivals / market.others;

  const MarketContent& content = airline_.content(market.listed.front());
  const double share = market.row.share.value_or(0);
  if (content.demand > 0) {
    // The case's own figures stand. The forecast only says what a new journey weighs beside the old ones.
    market.travellers = content.demand + content.rival_weight;
    market.sold = market.own > 0                   ? market.own
                  : share < 1 && market.others > 0 ? market.others * share / (1 - share)
                                                   : 1;
    market.others = market.sold * (1 - share) / share;
  } else if (rivals == 0 && share > 0) {
    market.others = market.days.size() * (1 - share) / share;  // The share is that of a daily nonstop.
  } else {
    market.others += market.own;
  }
  if (market.travellers == 0) return;
  if (const auto &from = data.airports[origin].position, &to = data.airports[destination].position; from && to) {
    market.longest_km = weights_.max_detour * demand::great_circle_km(*from, *to);
  }
  add_fares(market);

  if (places_[origin].empty()) places_[origin].assign(places_.size(), -1);
  int& place = places_[origin][destination];
  if (place < 0) {
    place = static_cast<int>(by_day_.size());
    by_day_.emplace_back();
  }
  const OpenId id = markets_.add(std::move(market));
  for (const int day : markets_[id].days) by_day_[static_cast<std::size_t>(place)][day].push_back(id);
}

/// A new path has the fares of the busiest one of its kind, or else the market's, or else those of the other kind.
void OpenMarkets::add_fares(OpenMarket& market) const {
  const auto fares_of_busiest = [&](bool nonstop) {
    const Path* busiest = nullptr;
    for (const PathId id : airline_.content(market.listed.front()).paths) {
      const Path& path = airline_.paths()[id];
      if ((path.flights.size() == 1) == nonstop && path.demand > (busiest ? busiest->demand : 0)) busiest = &path;
    }
    std::vector<FareShare> fares;
    if (busiest == nullptr) return fares;
    for (const ItineraryId id : busiest->itineraries) {
      const Itinerary& sold = airline_.itineraries()[id];
      if (sold.demand > 0) fares.push_back({sold.fare, sold.demand / busiest->demand});
    }
    return fares;
  };
  for (const bool nonstop : {true, false}) {
    std::vector<FareShare>& fares = nonstop ? market.nonstop_fares : market.connecting_fares;
    fares = fares_of_busiest(nonstop);
    if (fares.empty())
      fares = market.row.fare ? std::vector<FareShare>{{*market.row.fare}} : fares_of_busiest(!nonstop);
  }
}

}  // namespace skyloom::core::proposal
