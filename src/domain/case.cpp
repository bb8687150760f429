#include "domain/case.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "domain/rule_instances.hpp"

namespace skyloom::core {

Case::Case(CaseData data) : data_(std::move(data)), rules_(rule_instances(data_)), alternatives_(data_.choices.size()) {
  derive_series();
  derive_pools();
  derive_paths();
  derive_costs();
  derive_ready_times();
  for (const FlightId id : flights().ids()) {
    const Flight& flight = flights()[id];
    if (flight.choice) alternatives_[flight.choice].push_back(id);
    if (!flight.today) continue;
    if (!today_) today_ = empty_plan();
    (*today_)[id] = flight.today;
  }
}

void Case::derive_series() {
  std::unordered_map<std::string_view, SeriesId> known;
  if (weekly()) known.reserve(flights().size());
  for (const FlightId id : flights().ids()) {
    const std::string_view name = undated_name(flights()[id]);
    SeriesId undated;
    SeriesId& series = flights()[id].day == 0 && !weekly() ? undated : known[name];
    if (!series || flights()[id].day == 0) series = series_.add({std::string(name), {}});
    series_[series].flights.push_back(id);
    series_of_.push_back(series);
  }
}

void Case::derive_pools() {
  cabin_seats_.assign(std::max<std::size_t>(1, data_.cabins.size()), IdVector<FleetId, double>(fleets().size()));
  for (const FleetId id : fleets().ids()) {
    if (fleets()[id].cabins.empty()) cabin_seats_[kMainCabin][id] = fleets()[id].seats;
    for (const auto& [cabin, count] : fleets()[id].cabins)
      cabin_seats_.at(static_cast<std::size_t>(cabin.index()))[id] = count;
  }
  pools_of_.resize(flights().size());
  for (const FlightId flight : flights().ids()) {
    for (const CabinId cabin : cabins()) pools_of_[flight].push_back(pools_.add({flight, cabin}));
  }
}

void Case::derive_paths() {
  contents_.resize(markets().size());
  path_of_.resize(itineraries().size());
  paths_on_.resize(flights().size());
  // Counting first saves most of the allocations, which are most of the time that a case takes to make.
  IdVector<MarketId, std::size_t> in_market(markets().size());
  IdVector<FlightId, std::size_t> on_flight(flights().size());
  for (const Itinerary& itinerary : itineraries()) {
    ++in_market[itinerary.market];
    for (const FlightId flight : itinerary.flights) ++on_flight[flight];
  }
  for (const FlightId flight : flights().ids()) paths_on_[flight].reserve(on_flight[flight]);
  for (const MarketId market : markets().ids()) {
    contents_[market].itineraries.reserve(in_market[market]);
    contents_[market].paths.reserve(in_market[market]);
  }
  paths_.reserve(itineraries().size());
  for (const ItineraryId id : itineraries().ids()) contents_[itineraries()[id].market].itineraries.push_back(id);

  // The market's paths that have a given flight are the last of that flight's.
  const auto known_path = [&](const Itinerary& itinerary) {
    const std::vector<PathId>& known = paths_on_[itinerary.flights.front()];
    const std::vector<PathId>& own = contents_[itinerary.market].paths;
    for (auto path = known.rbegin(); !own.empty() && path != known.rend() && *path >= own.front(); ++path) {
      if (paths_[*path].flights == itinerary.flights) return *path;
    }
    return PathId{};
  };
  for (const MarketId market : markets().ids()) {
    MarketContent& content = contents_[market];
    for (const ItineraryId id : content.itineraries) {
      const Itinerary& itinerary = itineraries()[id];
      PathId path = itinerary.flights.empty() ? PathId{} : known_path(itinerary);
      if (!path) {
        path = paths_.add({market, itinerary.flights, {}, 0, {}});
        content.paths.push_back(path);
        paths_[path].pools.reserve(itinerary.flights.size());
        for (const FlightId flight : itinerary.flights) {
          paths_on_[flight].push_back(path);
          paths_[path].pools.push_back(pool(flight, markets()[market].cabin));
        }
      }
      path_of_[id] = path;
      paths_[path].itineraries.push_back(id);
      paths_[path].demand += itinerary.demand;
      content.demand += itinerary.demand;
    }
    if (const auto share = markets()[market].share) content.rival_weight = content.demand * (1 - *share) / *share;
  }
}

void Case::derive_costs() {
  costs_.resize(flights().size() * fleets().size());
  for (const FlightId flight : flights().ids()) {
    const Minutes block = flights()[flight].block;
    for (const FleetId id : fleets().ids()) {
      const Fleet& fleet = fleets()[id];
      if (fleet.cost_per_hour && block <= fleet.max_block.value_or(block)) {
        costs_[pair(flight, id)] = unlisted_cost(id, block);
      }
    }
  }
  for (const CostOverride& row : data_.costs) {
    costs_[pair(row.flight, row.fleet)] =
        row.cost ? std::optional(*row.cost + fuel_cost(row.fleet, flights()[row.flight].block)) : std::nullopt;
  }
  for (const FlightId flight : flights().ids()) {
    for (const FleetId fleet : fleets().ids()) {
      std::optional<double>& cost = costs_[pair(flight, fleet)];
      if (cost) *cost += airports()[flights()[flight].origin].cost_per_departure;
      if (flights()[flight].lock.value_or(fleet) != fleet) cost.reset();
    }
  }
}

void Case::derive_ready_times() {
  std::map<std::pair<AirportId, FleetId>, Minutes> turns;
  for (const TurnOverride& row : data_.turns) turns[{row.airport, row.fleet}] = row.turn;

  ready_.resize(flights().size() * fleets().size());
  for (const FlightId id : flights().ids()) {
    const Flight& flight = flights()[id];
    const Minutes lands = flight.lands();
    for (const FleetId fleet : fleets().ids()) {
      const auto listed = turns.find({flight.destination, fleet});
      const Minutes turn = listed != turns.end() ? listed->second : fleets()[fleet].turn;
      ready_[pair(id, fleet)] = lands + (flight.next ? flights()[flight.next].departure.since(lands, period()) : turn);
    }
  }
}

bool Case::has_spread() const {
  for (const MarketId market : markets().ids()) {
    if (spread(market) > 0 && !contents_[market].paths.empty()) return true;
  }
  return false;
}

bool Case::must_fly(FlightId flight) const {
  const Flight& row = flights()[flight];
  if (row.locked_in()) return true;
  return row.status == FlightStatus::mandatory && (!row.choice || alternatives_[row.choice].size() == 1);
}

bool Case::must_fly(ChoiceId choice) const {
  return std::ranges::any_of(alternatives_[choice],
                             [&](FlightId flight) { return flights()[flight].status == FlightStatus::mandatory; });
}

TimeOfDay Case::local_departure(FlightId flight) const {
  const Flight& row = flights()[flight];
  return row.departure.local(airports()[row.origin].utc_offset);
}

TimeOfDay Case::local_arrival(FlightId flight) const {
  const Flight& row = flights()[flight];
  return row.departure.local(airports()[row.destination].utc_offset) + row.block;
}

IdVector<PoolId, double> Case::seats(const Plan& plan) const {
  IdVector<PoolId, double> flown(pools_.size());
  for (const PoolId pool : pools_.ids()) {
    if (const FleetId fleet = plan[pools_[pool].flight]) flown[pool] = seats(pool, fleet);
  }
  return flown;
}

IdVector<PathId, char> Case::offered(const Plan& plan) const {
  IdVector<PathId, char> offered(paths_.size());
  for (const PathId path : paths_.ids()) {
    offered[path] = std::ranges::all_of(paths_[path].flights, [&](FlightId flight) { return bool(plan[flight]); });
  }
  return offered;
}

}  // namespace skyloom::core
