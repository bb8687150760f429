#include "proposal/leg_values.hpp"

#include <algorithm>
#include <cmath>

#include "demand/qsi_lift.hpp"

namespace skyloom::core::proposal {

LegValues::LegValues(const OpenMarkets& open, const ExtendedCase& extended, const Evaluation& plan)
    : open_(open),
      airline_(extended.airline),
      states_(open.all().size()),
      departures_(airline_.airports().size()),
      arrivals_(departures_.size()),
      added_(states_.size()),
      demand_(static_cast<std::size_t>(airline_.cabins().count)) {
  for (Minutes lost = 0; lost < 2 * kDay; ++lost)
    kept_after_.push_back(std::pow(open.weights().hour_lost, lost / 60.0));
  const IdVector<PathId, char> offered = airline_.offered(plan.plan);
  for (const OpenId id : states_.ids()) {
    if (extended.markets[id]) read_market(id, extended, plan, offered);
  }
  for (const FlightId id : airline_.flights().ids()) {
    if (!plan.plan[id] || airline_.flights()[id].kind != FlightKind::passenger) continue;
    IdVector<CabinId, double> prices;
    for (const PoolId pool : airline_.pools_of(id)) prices.push_back(plan.mix.seat_prices[pool]);
    add_links(airline_.flights()[id], prices);
  }
}

void LegValues::read_market(OpenId id, const ExtendedCase& extended, const Evaluation& plan,
                            const IdVector<PathId, char>& offered) {
  const MarketContent& content = airline_.content(extended.markets[id]);
  const auto for_each_offer = [&](const auto& use) {
    for (const ItineraryId p : content.itineraries) {
      const double weight = airline_.itineraries()[p].demand * extended.weights[id] / content.demand;
      if (offered[airline_.path_of(p)] == 0 || weight == 0) continue;
      double margin = airline_.net_fare(p);
      for (const PoolId pool : airline_.pools_of(p)) margin -= plan.mix.seat_prices[pool];
      use(weight, margin);
    }
  };
  MarketState& state = states_[id];
  for_each_offer([&](double weight, double margin) {
    state.weight += weight;
    state.fallback = std::max(state.fallback, margin * weight / (weight + open_[id].others));
  });
  for_each_offer([&](double weight, double margin) { state.earned += weight * std::max(margin, state.fallback); });
}

LegValues::Link LegValues::departure_of(const Flight& flight) const {
  const Airport& from = airline_.airports()[flight.origin];
  const Airport& to = airline_.airports()[flight.destination];
  return {.time = flight.departure.minutes(),
          .other_end = flight.destination,
          .block = flight.block,
          .km = from.position && to.position ? demand::great_circle_km(*from.position, *to.position) : 0,
          .day = airline_.local_day(flight.origin, flight.departure.minutes()),
          .timing = open_.weights().timing(flight.departure.local(from.utc_offset), 0)};
}

void LegValues::add_links(const Flight& flight, const IdVector<CabinId, double>& prices) {
  const auto insert = [&](std::vector<Link>& links, Link link) {
    for (int copy = 0; copy < 2; ++copy, link.time += airline_.period()) {
      links.insert(std::ranges::upper_bound(links, link.time, {}, &Link::time), link);
    }
  };
  Link link = departure_of(flight);
  link.prices = prices;
  insert(departures_[flight.origin], link);
  link.time = wrap(flight.lands(), airline_.period());
  link.other_end = flight.origin;
  insert(arrivals_[flight.destination], link);
}

double LegValues::kept_after(Minutes lost) const {
  return kept_after_[static_cast<std::size_t>(std::clamp(lost, 0, 2 * kDay - 1))];
}

void LegValues::study(const Flight& flight, double pull) {
  flight_ = flight;
  pull_ = pull;
  paths_.clear();
  const demand::QsiWeights& weights = open_.weights();
  const Link own = departure_of(flight);
  add_paths(flight.origin, flight.destination, own, nullptr, own, 0);
  if (weights.max_stops >= 1 && weights.max_connections >= 1) {
    const auto longest = static_cast<Minutes>(weights.max_connect_minutes);
    const auto between = [](const std::vector<Link>& links, Minutes from, Minutes to) {
      const auto first = std::ranges::lower_bound(links, from, {}, &Link::time);
      return std::span(first, std::ranges::upper_bound(first, links.end(), to, {}, &Link::time));
    };
    const Minutes lands = wrap(flight.lands(), airline_.period());
    const Minutes onward = lands + weights.min_connect(airline_.airports()[flight.destination]);
    for (const Link& link : between(departures_[flight.destination], onward, lands + longest)) {
      add_paths(flight.origin, link.other_end, own, &link, own, link.time - lands);
    }
    const Minutes leaves = own.time + airline_.period();
    const Minutes latest = leaves - weights.min_connect(airline_.airports()[flight.origin]);
    for (const Link& link : between(arrivals_[flight.origin], leaves - longest, latest)) {
      add_paths(link.other_end, flight.destination, own, &link, link, leaves - link.time);
    }
  }
  rank_demand();
}

void LegValues::add_paths(AirportId origin, AirportId destination, const Link& own, const Link* link, const Link& first,
                          Minutes wait) {
  ++weighed_;
  const bool connects = link != nullptr;
  const Minutes flying = own.block + (connects ? link->block : 0);
  for (const OpenId id : open_.between(origin, destination, first.day)) {
    const OpenMarket& market = open_[id];
    const Minutes least = std::min(flying, market.least_flying);
    double weight = pull_ * first.timing * kept_after(flying + wait - least);
    if (connects) {
      const bool roundabout =
          market.longest_km > 0 ? own.km + link->km > market.longest_km : flying > open_.weights().max_detour * least;
      weight = roundabout ? 0 : weight * open_.weights().one_stop - market.weakest[first.day];
    }
    if (market.least_flying != demand::kNoJourney) weight /= market.rest_after(kept_after(market.least_flying - least));
    weight *= market.appeal[first.day];
    if (weight > 0) paths_.push_back({id, weight, link});
  }
}

template <class Use>
void LegValues::for_each_fare(const NewPath& path, const Use& use) const {
  const OpenMarket& market = open_[path.market];
  const CaseSettings& settings = airline_.data().settings;
  const bool connects = path.link != nullptr;
  const double price = connects ? path.link->prices[market.row.cabin] : 0;
  for (const auto& [fare, part] : connects ? market.connecting_fares : market.nonstop_fares) {
    use(path.weight * part, settings.net_fare(fare) - price);
  }
}

void LegValues::rank_demand() {
  without_seats_ = 0;
  for (std::vector<Demand>& of_cabin : demand_) of_cabin.clear();
  for (const NewPath& path : paths_) added_[path.market] += path.weight;
  for (const NewPath& path : paths_) {
    const OpenMarket& market = open_[path.market];
    const MarketState& state = states_[path.market];
    const double before = demand::qsi_lift(market.travellers, market.others + state.weight);
    const double after = demand::qsi_lift(market.travellers, market.others + state.weight + added_[path.market]);
    without_seats_ += (after - before) * state.earned * path.weight / added_[path.market];
    without_seats_ += after * path.weight * state.fallback;
    for_each_fare(path, [&](double weight, double worth) {
      if (worth > state.fallback) demand_[market.row.cabin].push_back({worth - state.fallback, after * weight});
    });
  }
  for (const NewPath& path : paths_) added_[path.market] = 0;
  for (std::vector<Demand>& of_cabin : demand_) std::ranges::sort(of_cabin, std::greater{}, &Demand::margin);
}

LegValues::Filled LegValues::fill(CabinId cabin, FleetId fleet) const {
  double seats = airline_.seats(cabin, fleet);
  double revenue = 0;
  for (const auto& [margin, travellers] : demand_[cabin]) {
    if (travellers >= seats) return {revenue + seats * margin, margin};
    revenue += travellers * margin;
    seats -= travellers;
  }
  return {revenue, 0};
}

double LegValues::revenue(FleetId fleet) const {
  double sum = without_seats_;
  for (const CabinId cabin : airline_.cabins()) sum += fill(cabin, fleet).revenue;
  return sum;
}

void LegValues::sell(FleetId fleet) {
  IdVector<CabinId, double> prices;
  for (const CabinId cabin : airline_.cabins()) prices.push_back(fill(cabin, fleet).price);
  for (const NewPath& path : paths_) {
    MarketState& state = states_[path.market];
    before_sale_.emplace_back(path.market, state);
    state.weight += path.weight;
    for_each_fare(path, [&](double weight, double worth) {
      state.earned += weight * std::max(state.fallback, worth - prices[open_[path.market].row.cabin]);
    });
  }
  sold_.emplace_back(flight_, std::move(prices));
}

void LegValues::undo() {
  for (; !before_sale_.empty(); before_sale_.pop_back())
    states_[before_sale_.back().first] = before_sale_.back().second;
  sold_.clear();
}

void LegValues::keep() {
  paths_.clear();  // They point at links, which now move.
  for (const auto& [flight, prices] : sold_) add_links(flight, prices);
  before_sale_.clear();
  sold_.clear();
}

}  // namespace skyloom::core::proposal
