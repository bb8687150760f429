#include "demand/market_builder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "demand/market_rows.hpp"

namespace skyloom::core::demand {
namespace {

/// The listed weight of all others, once the model's weight of the rivals has changed. Where it knew of no rival, the
/// listed weight stands for others, so a newcomer is added to it.
double others_after(double others, double unit, double outside, double rivals_before, double rivals_now) {
  if (rivals_before > 0 && others > 0) return others * ((rivals_now + outside) / (rivals_before + outside));
  return others + unit * std::max(0.0, rivals_now - rivals_before);
}

/// Without a share, nothing tells of travellers beyond the `listed` ones. So the new connections between flights before
/// `first_added` share only what the market's other paths have lost.
void keep_within_listed(MarketWeights& market, double listed, FlightId first_added) {
  const auto is_won = [&](const WeighedPath& path) {
    return !path.listed && std::ranges::max(path.flights) < first_added;
  };
  double lost = listed;
  double won = 0;
  for (const WeighedPath& path : market.paths) {
    if (path.listed) lost -= path.weight;
    if (is_won(path)) won += path.weight;
  }
  if (won <= lost) return;
  constexpr double kRounding = 1e-9;
  if (lost <= kRounding * listed) std::erase_if(market.paths, is_won);
  for (WeighedPath& path : market.paths) {
    if (is_won(path)) path.weight *= lost / won;
  }
}

}  // namespace

MarketBuilder::MarketBuilder(const Case& anchor)
    : anchor_(anchor),
      weights_(QsiWeights::of(anchor.data().settings)),
      listed_(anchor, weights_),
      timetable_(anchor.flights(), anchor.data(), weights_),
      rivals_(anchor.data().competitors, anchor.data(), weights_),
      corrected_(anchor.markets().size()),
      anchored_(anchor.markets().size()) {
  for (const Correction& row : anchor.data().corrections) corrected_[anchor.itineraries()[row.itinerary].market] = 1;
  for (const MarketId id : anchor.markets().ids()) {
    MarketEnds ends = MarketEnds::of(anchor.data(), anchor.markets()[id]);
    const bool stated = !ends.origins.empty() && !ends.destinations.empty();
    if (const std::vector<PathId>& paths = anchor.content(id).paths; !stated && !paths.empty()) {
      const Path& busiest =
          anchor.paths()[std::ranges::max(paths, {}, [&](PathId p) { return anchor.paths()[p].demand; })];
      if (!busiest.flights.empty())
        ends = {{anchor.flights()[busiest.flights.front()].origin},
                {anchor.flights()[busiest.flights.back()].destination}};
    }
    ends_.push_back(ends);
    if (!ends.leads_anywhere()) continue;
    for (const AirportId origin : ends.origins) {
      for (const AirportId destination : ends.destinations) by_ends_[{origin, destination}].push_back(id);
    }
  }
}

bool MarketBuilder::modelled(MarketId market) const {
  const Market& row = anchor_.markets()[market];
  const MarketContent& content = anchor_.content(market);
  if (!row.origin || !row.destination || row.origin == row.destination || row.size.value_or(0) == 0) return false;
  return content.paths.empty() ? row.fare.has_value() : shared(market) && content.demand > 0;
}

MarketWeights MarketBuilder::as_listed(MarketId market, const Anchored* base) const {
  const MarketContent& content = anchor_.content(market);
  MarketWeights result{.rivals = content.rival_weight};
  if (shared(market)) result.size = content.demand + content.rival_weight;
  if (base != nullptr) result = {.size = base->size, .rivals = base->others};
  for (const PathId id : content.paths) {
    const Path& path = anchor_.paths()[id];
    if (path.demand > 0) result.paths.push_back({path.flights, path.demand, id, true});
  }
  return result;
}

const MarketBuilder::Anchored& MarketBuilder::anchored(MarketId market) const {
  std::unique_lock lock(mutex_);
  if (anchored_[market]) return *anchored_[market];
  lock.unlock();
  auto made = std::make_unique<const Anchored>(anchored(market, anchor_.markets()[market]));
  lock.lock();
  if (!anchored_[market]) anchored_[market] = std::move(made);
  return *anchored_[market];
}

MarketBuilder::Anchored MarketBuilder::anchored(MarketId market, const Market& row) const {
  const std::scoped_lock lock(mutex_);
  const MarketService& service = service_.of(ends_[market]);
  const MarketWeights model = modelled_weights(anchor_.data(), weights_, row, service);
  Anchored base{.size = *model.size,
                .others = model.others(),
                .modelled_rivals = model.rivals,
                .modelled_outside = model.outside,
                .least_flying = service.least_flying,
                .nonstop_fares = listed_.fares_like(market, true),
                .connecting_fares = listed_.fares_like(market, false)};
  const Days days = travel_days(anchor_.data(), row);
  for (const int day : days) {
    int connections = 0;
    for (const auto& [journey, weight] : service.own[day]) {
      if (journey.connections > 0 && ++connections == weights_.max_connections) base.weakest[day] = weight;
    }
  }
  for (const WeighedPath& path : model.paths) {
    if (path.weight > 0) base.journeys[path.flights].weight = path.weight;
  }
  const MarketContent& content = anchor_.content(market);
  for (const PathId id : content.paths) {
    const auto known = base.journeys.find(anchor_.paths()[id].flights);
    if (known == base.journeys.end()) {
      base.unmodelled.push_back(id);
    } else {
      known->second.path = id;
    }
  }
  if (content.demand > 0) {
    // The case's own figures stand. The model only says what a new journey weighs beside the old ones.
    base.size = content.demand + content.rival_weight;
    base.others = content.rival_weight;
    base.unit = model.own() > 0                         ? content.demand / model.own()
                : base.others > 0 && model.others() > 0 ? base.others / model.others()
                                                        : content.demand;
  } else if (model.rivals == 0 && row.share) {
    base.others = days.size() * (1 - *row.share) / *row.share;  // The share is that of a daily nonstop.
  } else {
    base.others += model.own();  // Journeys that the case does not sell.
  }
  return base;
}

bool MarketBuilder::leaves_its_day(const Path& path, const NewTimetable& now) const {
  const int day = anchor_.markets()[path.market].day;
  const FlightId first = path.flights.front();
  return day != 0 && now.flights[first].day != day && now.flights[first].day != anchor_.flights()[first].day;
}

/// How much busier `day` is in the market `row` than the listed path's day is in its own.
double MarketBuilder::day_ratio(const Market& row, const Path& from, int day) const {
  const int was = anchor_.flights()[from.flights.front()].day;
  if (day == was) return 1;
  const double before = anchor_.data().day_factor(anchor_.markets()[from.market], was);
  return before > 0 ? anchor_.data().day_factor(row, day) / before : 1;
}

void MarketBuilder::carry(PathId id, const Market& row, const NewTimetable& now, double scale,
                          MarketWeights& result) const {
  const Path& path = anchor_.paths()[id];
  std::vector<const Flight*> legs;
  legs.reserve(path.flights.size());
  for (const FlightId leg : path.flights) legs.push_back(&now.flights[leg]);
  const double weight = path.demand * listed_.ratio(path, legs) * day_ratio(row, path, legs.front()->day) * scale;
  if (weight > 0) result.paths.push_back({path.flights, weight, id, true});
}

MarketWeights MarketBuilder::from_model(const Market& row, const Anchored& base, const MarketService& service,
                                        const NewTimetable& now, std::span<const PathId> incoming) const {
  MarketWeights model = modelled_weights(anchor_.data(), weights_, row, service);
  MarketWeights result{
      .size = base.size,
      .rivals = others_after(base.others, base.unit, model.outside, base.modelled_rivals, model.rivals)};
  const auto flights_of = [&](PathId id) -> const std::vector<FlightId>& { return anchor_.paths()[id].flights; };
  // A quicker journey makes every other weigh less.
  const bool timed = base.least_flying != kNoJourney && service.least_flying != kNoJourney;
  const double slowed = timed ? std::pow(weights_.hour_lost, (base.least_flying - service.least_flying) / 60.0) : 1;
  for (const PathId id : base.unmodelled) {
    if (!leaves_its_day(anchor_.paths()[id], now)) carry(id, row, now, slowed, result);
  }
  std::vector<PathId> carried = base.unmodelled;
  for (const PathId id : incoming) {
    const MarketId source = anchor_.paths()[id].market;
    if (modelled(source) && anchored(source).journeys.contains(flights_of(id))) continue;
    const MarketContent& content = anchor_.content(source);
    const bool in_travellers = base.nonstop_fares || base.connecting_fares;
    carry(id, row, now, in_travellers ? slowed : base.others / std::max(content.rival_weight, content.demand), result);
    carried.push_back(id);
  }
  for (WeighedPath& path : model.paths) {
    if (path.weight == 0 || std::ranges::find(carried, path.flights, flights_of) != carried.end()) continue;
    if (const auto known = base.journeys.find(path.flights); known != base.journeys.end()) {
      path.like = known->second.path;
      path.listed = true;
      path.weight = path.like ? anchor_.paths()[path.like].demand * (path.weight / known->second.weight) : 0;
    } else if (const auto moved = std::ranges::find(incoming, path.flights, flights_of); moved != incoming.end()) {
      const Path& was = anchor_.paths()[*moved];
      const Anchored& source = anchored(was.market);
      path.like = *moved;
      path.listed = true;
      path.weight *= base.unit * was.demand / (source.unit * source.journeys.at(was.flights).weight);
    } else {
      path.like = path.flights.size() == 1 ? base.nonstop_fares : base.connecting_fares;
      path.weight *= base.unit;
    }
    if (path.weight > 0) result.paths.push_back(std::move(path));
  }
  return result;
}

/// The travellers that one of the model's weight stands for among a market's listed paths, or zero.
double MarketBuilder::listed_unit(MarketId market, bool nonstops, Minutes least_flying) const {
  double demand = 0;
  double weight = 0;
  for (const PathId id : anchor_.content(market).paths) {
    const Path& path = anchor_.paths()[id];
    if (nonstops && path.flights.size() != 1) continue;
    const int day = std::max(1, anchor_.flights()[path.flights.front()].day);
    demand += path.demand;
    weight += listed_.weight(path, least_flying) * day_appeal(anchor_.data(), anchor_.markets()[market], day);
  }
  return weight > 0 ? demand / weight : 0;
}

void MarketBuilder::add_connections(MarketId market, const NewTimetable& now, MarketWeights& result) const {
  const Market& row = anchor_.markets()[market];
  const std::vector<PathId>& sold = anchor_.content(market).paths;
  const auto flights_of = [&](PathId id) -> const std::vector<FlightId>& { return anchor_.paths()[id].flights; };
  const auto is_added = [&](FlightId id) { return id >= FlightId{anchor_.flights().size()}; };
  Days used;
  for (const PathId id : sold) used.add(anchor_.flights()[flights_of(id).front()].day);

  const auto sell = [&](FlightId in, FlightId out, PathId model) {
    const std::array legs{&now.flights[in], &now.flights[out]};
    const int day = legs[0]->day;
    const bool new_day = is_added(in) || day != anchor_.flights()[in].day;
    if (!(new_day && day != 0 ? travel_days(anchor_.data(), row) : used).has(day)) return;
    if (!(is_added(in) || is_added(out) ? listed_.connect(*legs[0], *legs[1]) : listed_.newly_connect(in, out, legs)))
      return;
    // Alternatives never fly together, and only a share keeps them from counting their travellers twice.
    if (row.share ? legs[0]->choice && legs[0]->choice == legs[1]->choice : legs[0]->choice || legs[1]->choice) return;
    const std::vector flights{in, out};
    if (!is_added(in) && std::ranges::any_of(anchor_.paths_on(in), [&](PathId id) {
          return flights_of(id) == flights &&
                 undated_name(anchor_.markets()[anchor_.paths()[id].market]) == undated_name(row);
        })) {
      return;
    }
    const Path& like = anchor_.paths()[model];
    const double weight = like.demand * listed_.ratio_to(like, legs) * (new_day ? day_ratio(row, like, day) : 1);
    if (weight > 0) result.paths.push_back({flights, weight, model});
  };
  for (const auto& [routing, model] : listed_.routings(market)) {
    for (const FlightId id : now.changed) {
      const Ends route = ends_of(now.flights[id]);
      if (route == routing.first) {
        for (const FlightId out : listed_.flights_on(routing.second)) sell(id, out, model);
        for (const FlightId out : now.changed) {
          if (is_added(out) && ends_of(now.flights[out]) == routing.second) sell(id, out, model);
        }
      } else if (route == routing.second) {
        for (const FlightId in : listed_.flights_on(routing.first)) {
          if (!std::ranges::binary_search(now.changed, in)) sell(in, id, model);
        }
      }
    }
  }
}

void MarketBuilder::add_nonstops(MarketId market, const NewTimetable& now, MarketWeights& result) const {
  const Market& row = anchor_.markets()[market];
  for (const FlightId id : now.changed) {
    const Flight& flight = now.flights[id];
    const int day = std::max(1, flight.day);
    if (id < FlightId{anchor_.flights().size()} || !ends_[market].has(flight.origin, flight.destination)) continue;
    if (!travel_days(anchor_.data(), row).has(day)) continue;
    double unit = listed_unit(market, true, flight.block);
    if (unit == 0) unit = listed_unit(market, false, flight.block);
    const double weight =
        unit * listed_.weight(std::array{id}, std::array{&flight}, flight.block) * day_appeal(anchor_.data(), row, day);
    if (weight > 0) result.paths.push_back({{id}, weight, listed_.fares_like(market, true)});
  }
}

double MarketBuilder::rivals_in(MarketId market, const Rivals& now) const {
  const double others = anchor_.content(market).rival_weight;
  const MarketEnds& ends = ends_[market];
  if (&now == &rivals_ || !shared(market) || !ends.leads_anywhere()) return others;
  // Before and after are weighed against the same journey, so that only the rivals differ.
  const Minutes least =
      now.service(ends, rivals_.service(ends, listed_.least_flying(market)).least_flying).least_flying;
  Market row = anchor_.markets()[market];
  row.size = 1;
  const MarketWeights before = modelled_weights(anchor_.data(), weights_, row, rivals_.service(ends, least));
  const MarketWeights after = modelled_weights(anchor_.data(), weights_, row, now.service(ends, least));
  return others_after(others, listed_unit(market, false, least), before.outside, before.rivals, after.rivals);
}

MarketWeights MarketBuilder::from_list(MarketId market, const Market& row, const NewTimetable& now,
                                       std::span<const PathId> incoming) const {
  MarketWeights result;
  if (market && anchor_.content(market).demand > 0) {
    const MarketContent& content = anchor_.content(market);
    if (shared(market)) result.size = content.demand + content.rival_weight;
    result.rivals = rivals_in(market, now.rivals);
    for (const PathId id : content.paths) {
      if (!leaves_its_day(anchor_.paths()[id], now)) carry(id, row, now, 1, result);
    }
    // Corrections set the demand, so a new path's travellers would come from nowhere.
    if (!corrected(market)) {
      add_connections(market, now, result);
      add_nonstops(market, now, result);
      if (!row.share) keep_within_listed(result, content.demand, FlightId{anchor_.flights().size()});
    }
  } else if (!incoming.empty() && shared(anchor_.paths()[incoming.front()].market)) {
    // A day without travellers of its own is like the day that they came from.
    const Path& first = anchor_.paths()[incoming.front()];
    const MarketContent& source = anchor_.content(first.market);
    const double busier = day_ratio(row, first, row.day);
    result.size = (source.demand + source.rival_weight) * busier;
    result.rivals = *result.size + (rivals_in(first.market, now.rivals) - source.rival_weight) * busier;
    for (const PathId id : incoming) result.rivals -= anchor_.paths()[id].demand * busier;
    result.rivals = std::max(0.0, result.rivals);
  }
  for (const PathId id : incoming) carry(id, row, now, 1, result);
  return result;
}

}  // namespace skyloom::core::demand
