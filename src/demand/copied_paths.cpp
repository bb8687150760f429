#include "demand/copied_paths.hpp"

#include <algorithm>
#include <utility>

#include "demand/market_rows.hpp"

namespace skyloom::core::demand {

CopiedPaths::CopiedPaths(const AnchorIndex& index, const IdVector<FlightId, Flight>& flights,
                         const FlightVersions& versions, Minutes reach)
    : index_(index),
      builder_(index.builder),
      anchor_(builder_.anchor()),
      flights_(flights),
      versions_(versions),
      reach_(reach),
      through_(versions.size()),
      pulls_(flights.size()),
      single_moves_(anchor_.markets().size()),
      new_chains_(anchor_.markets().size()) {
  // A leg that is met later, but flies earlier, takes over the legs after it.
  for (const FlightId id : versions.ids()) {
    pulls_[id] = builder_.industry().own.pull(id);
    if (through_[id]) continue;
    for (FlightId leg = id; leg && through_[leg] != id; leg = anchor_.flights()[leg].next) through_[leg] = id;
  }
  if (index.any_modelled) weigh_single_moves();
}

void CopiedPaths::weigh_single_moves() {
  std::map<FlightId, std::vector<FlightId>> moving;
  for (const FlightId id : versions_.ids()) {
    if (versions_[id].size() > 1 && flights_[id].kind == FlightKind::passenger) moving[through_[id]].push_back(id);
  }
  IdVector<FlightId, Flight> moved = anchor_.flights();
  Timetable timetable(moved, anchor_.data(), builder_.weights());
  for (const auto& [first, legs] : moving) {
    // It ends with the original times, which are the first version.
    for (std::size_t version = versions_[legs.front()].size(); version-- > 0;) {
      for (const FlightId id : legs) {
        moved[id].departure = flights_[versions_[id][version].flight].departure;
        moved[id].day = flights_[versions_[id][version].flight].day;
        timetable.refresh(id);
      }
      if (version > 0) weigh_move({moved, legs, builder_.industry().rivals}, timetable, version);
    }
  }
}

void CopiedPaths::weigh_move(const NewTimetable& now, const Timetable& timetable, std::size_t version) {
  std::vector<Ends> reached;
  std::map<MarketId, std::vector<PathId>> incoming;
  for (const FlightId id : now.changed) {
    const Flight& flight = now.flights[id];
    pulls_[versions_[id][version].flight] = timetable.pull(id);
    timetable.reach(id, reached);
    for (const PathId path : anchor_.paths_on(id)) {
      const MarketId market = anchor_.paths()[path].market;
      if (!builder_.modelled(market)) continue;
      reached.emplace_back(builder_.ends(market).origins.front(), builder_.ends(market).destinations.front());
      if (anchor_.paths()[path].flights.front() == id && builder_.leaves_its_day(anchor_.paths()[path], now))
        incoming[index_.on_day(market, flight.day)].push_back(path);
    }
  }
  const auto is_moved = [&](FlightId id) { return std::ranges::binary_search(now.changed, id); };
  LastService services({anchor_.data(), builder_.weights(), timetable, now.rivals});
  for (const MarketId market : index_.modelled_between(std::move(reached))) {
    const MarketService& service = services.of(builder_.ends(market));
    const Joined* whole = joined(market);
    if (whole != nullptr && market != whole_row(market)) continue;
    const Market& row = whole != nullptr ? whole->row : anchor_.markets()[market];
    // Most of a week's days have no path on the flight.
    bool used = incoming.contains(market);
    for (const int day : travel_days(anchor_.data(), row)) {
      for (const WeighedJourney& way : service.own[day])
        used = used || std::ranges::any_of(way.journey.flights(), is_moved);
    }
    for (const PathId id : anchor_.content(market).paths)
      used = used || std::ranges::any_of(anchor_.paths()[id].flights, is_moved);
    if (!used) continue;
    const MarketBuilder::Anchored& base = whole != nullptr ? whole->base : builder_.anchored(market);
    MarketWeights rebuilt = builder_.from_model(row, base, service, now, incoming[market]);
    for (WeighedPath& path : projected(builder_.as_listed(market, &base), std::move(rebuilt), now.changed)) {
      const bool is_new = !path.listed || anchor_.paths()[path.like].market != market;
      if (is_new && path.flights.size() == 2) new_chains_[market].insert(path.flights);
      for (FlightId& leg : path.flights) leg = is_moved(leg) ? versions_[leg][version].flight : leg;
      single_moves_[market].push_back(std::move(path));
    }
  }
}

MarketId CopiedPaths::whole_row(MarketId market) const {
  return *std::ranges::find_if(*index_.group_of[market], [&](MarketId id) { return builder_.modelled(id); });
}

const CopiedPaths::Joined* CopiedPaths::joined(MarketId market) {
  if (!anchor_.weekly() || !anchor_.content(market).paths.empty()) return nullptr;
  const auto [known, fresh] = joined_.try_emplace(whole_row(market));
  if (const auto whole = fresh ? index_.joined(market) : std::nullopt) {
    known->second = Joined{*whole, builder_.anchored(market, *whole)};
  }
  return known->second ? &*known->second : nullptr;
}

template <class Use>
void CopiedPaths::for_each_version(std::span<const FlightId> chain, const std::vector<WeighedPath>& copies,
                                   const Use& use) const {
  Picked picked{
      {chain.begin(), chain.end()}, std::vector<const Flight*>(chain.size()), std::vector<Minutes>(chain.size())};
  const auto pick = [&](const auto& self, std::size_t n, bool moved) -> void {
    if (n == chain.size()) return moved ? use(picked) : void();
    for (const auto& [flight, shift] : versions_[chain[n]]) {
      if (copies.size() > most_) return;
      if (n > 0 && anchor_.flights()[chain[n - 1]].next == chain[n] && shift != picked.shifts[n - 1]) continue;
      picked.ids[n] = flight;
      picked.legs[n] = &flights_[flight];
      picked.shifts[n] = shift;
      self(self, n + 1, moved || shift != 0);
    }
  };
  pick(pick, 0, false);
}

bool CopiedPaths::is_single_move(std::span<const FlightId> chain, const Picked& picked) const {
  FlightId moved;
  for (std::size_t n = 0; n < chain.size(); ++n) {
    if (picked.shifts[n] == 0) continue;
    if (moved && moved != through_[chain[n]]) return false;
    moved = through_[chain[n]];
  }
  return true;
}

bool CopiedPaths::model_builds(const Market& row, const Picked& picked) const {
  for (std::size_t n = 1; n < picked.legs.size(); ++n) {
    const Flight& in = *picked.legs[n - 1];
    if (in.next != picked.ids[n] && !builder_.listed().connect(in, *picked.legs[n])) return false;
  }
  return travel_days(anchor_.data(), row).has(std::max(1, picked.legs.front()->day));
}

double CopiedPaths::pull(std::span<const FlightId> flights) const {
  double product = 1;
  for (const FlightId id : flights) product *= pulls_[id];
  return product;
}

std::vector<std::pair<std::vector<FlightId>, PathId>> CopiedPaths::near_misses(MarketId market) const {
  const ListedPaths& listed = builder_.listed();
  std::set<std::vector<FlightId>> sold;
  Days days;
  for (const PathId id : anchor_.content(market).paths) {
    const std::vector<FlightId>& chain = anchor_.paths()[id].flights;
    if (!chain.empty()) days.add(flights_[chain.front()].day);
    if (chain.size() == 2) sold.insert(chain);
  }
  std::vector<std::pair<std::vector<FlightId>, PathId>> found;
  for (const auto& [routing, model] : listed.routings(market)) {
    const std::span<const FlightId> onward = listed.flights_on(routing.second);
    for (const FlightId in : listed.flights_on(routing.first)) {
      if (!days.has(flights_[in].day)) continue;
      for (const FlightId out : onward) {
        if (listed.may_connect(in, out, reach_) && !sold.contains({in, out})) found.push_back({{in, out}, model});
      }
    }
  }
  return found;
}

// A copy that moves past midnight stays in its market.
void CopiedPaths::add_from_list(MarketId market, std::vector<WeighedPath>& copies) const {
  const ListedPaths& listed = builder_.listed();
  for (const PathId id : anchor_.content(market).paths) {
    const Path& path = anchor_.paths()[id];
    for_each_version(path.flights, copies, [&](const Picked& picked) {
      const double ratio = listed.ratio(path, picked.legs);
      if (ratio > 0) copies.push_back({picked.ids, path.demand * ratio, id, true});
    });
  }
  // Without QSI to share the market out, a new connection's travellers would come from nowhere.
  if (!builder_.shared(market)) return;
  for (const auto& miss : near_misses(market)) {
    const Path& model = anchor_.paths()[miss.second];
    for_each_version(miss.first, copies, [&](const Picked& picked) {
      if (!listed.newly_connect(miss.first[0], miss.first[1], picked.legs)) return;
      copies.push_back({picked.ids, model.demand * listed.ratio_to(model, picked.legs), miss.second});
    });
  }
}

void CopiedPaths::add_several_moves(MarketId market, const Market& row, const MarketBuilder::Anchored& base,
                                    std::vector<WeighedPath>& copies) const {
  const ListedPaths& listed = builder_.listed();
  const auto appeal = [&](const Flight& first) { return day_appeal(anchor_.data(), row, std::max(1, first.day)); };
  for (const PathId id : anchor_.content(market).paths) {
    const Path& path = anchor_.paths()[id];
    const bool modelled = base.journeys.contains(path.flights);
    for_each_version(path.flights, copies, [&](const Picked& picked) {
      if (is_single_move(path.flights, picked) || (modelled && !model_builds(row, picked))) return;
      double weight = path.demand * listed.ratio(path, picked.legs);
      if (modelled) {
        weight *= pull(picked.ids) * appeal(*picked.legs[0]) / (pull(path.flights) * appeal(flights_[path.flights[0]]));
      }
      if (weight > 0) copies.push_back({picked.ids, weight, id, true});
    });
  }
  std::set<std::vector<FlightId>> chains = new_chains_[market];
  for (auto& miss : near_misses(market)) {
    if (!base.journeys.contains(miss.first)) chains.insert(std::move(miss.first));
  }
  for (const std::vector<FlightId>& chain : chains) {
    for_each_version(chain, copies, [&](const Picked& picked) {
      if (is_single_move(chain, picked) || !model_builds(row, picked)) return;
      const Flight& first = *picked.legs[0];
      const Minutes least = std::min(base.least_flying, first.block + picked.legs[1]->block);
      const double weight = pull(picked.ids) * listed.weight(picked.ids, picked.legs, least);
      if (weight <= base.weakest[std::max(1, first.day)] || appeal(first) == 0) return;
      copies.push_back({picked.ids, base.unit * weight * appeal(first), base.connecting_fares});
    });
  }
}

CopiedMarket CopiedPaths::take(MarketId market, std::size_t most) {
  most_ = most;
  CopiedMarket result{.copies = std::move(single_moves_[market])};
  if (!builder_.modelled(market)) {
    result.listed = builder_.as_listed(market);
    add_from_list(market, result.copies);
  } else if (!result.copies.empty() || !anchor_.content(market).paths.empty()) {
    const Joined* whole = joined(market);
    const MarketBuilder::Anchored& base = whole != nullptr ? whole->base : builder_.anchored(market);
    if (whole != nullptr) result.joined = whole->row;
    result.listed = builder_.as_listed(market, &base);
    add_several_moves(market, whole != nullptr ? whole->row : anchor_.markets()[market], base, result.copies);
  }
  return result;
}

}  // namespace skyloom::core::demand
