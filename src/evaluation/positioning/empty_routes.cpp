#include "evaluation/positioning/empty_routes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "demand/qsi.hpp"

namespace skyloom::core::evaluation {
namespace {

/// The part of a block that does not grow with distance: taxiing, climbing and the approach.
constexpr Minutes kFixedBlock = 30;
constexpr double kSlowestCruise = 300.0 / 60;
constexpr double kFastestCruise = 900.0 / 60;
constexpr Minutes kBlockStep = 5;
/// Of two trips that cost the same, the one with fewer stops wins.
constexpr double kStopPrice = 1e-3;

std::optional<double> route_km(const Case& airline, AirportId origin, AirportId destination) {
  const std::optional<Coordinates>& from = airline.airports()[origin].position;
  const std::optional<Coordinates>& to = airline.airports()[destination].position;
  return from && to ? std::optional(demand::great_circle_km(*from, *to)) : std::nullopt;
}

double cruise_km_per_minute(const Case& airline, FleetId fleet) {
  double km = 0;
  double minutes = 0;
  for (const Flight& flight : airline.flights()) {
    const auto distance = flight.today == fleet ? route_km(airline, flight.origin, flight.destination) : std::nullopt;
    km += distance.value_or(0);
    minutes += distance ? flight.block - kFixedBlock : 0;
  }
  return std::clamp(km / std::max(minutes, 1.0), kSlowestCruise, kFastestCruise);
}

}  // namespace

double cost_per_minute(const Case& airline, FleetId fleet) {
  const Fleet& type = airline.fleets()[fleet];
  if (type.cost_per_hour) return *type.cost_per_hour / 60 + airline.fuel_cost(fleet, 1);
  double cost = 0;
  double minutes = 0;
  for (const FlightId id : airline.flights().ids()) {
    const std::optional<double> listed = airline.cost(id, fleet);
    if (airline.flights()[id].today != fleet || !listed) continue;
    cost += *listed - type.cost_per_departure;
    minutes += airline.flights()[id].block;
  }
  return std::max(0.0, cost / std::max(minutes, 1.0));
}

EmptyRoutes::EmptyRoutes(const Case& airline, FleetId fleet)
    : airline_(airline), km_per_minute_(cruise_km_per_minute(airline, fleet)) {
  std::set<AirportId> served;
  for (const Flight& flight : airline.flights()) {
    all_blocks_[{flight.origin, flight.destination}].push_back(flight.block);
    if (flight.today != fleet) continue;
    own_blocks_[{flight.origin, flight.destination}].push_back(flight.block);
    served.insert({flight.origin, flight.destination});
    longest_ = std::max(longest_, flight.block);
  }
  for (auto& [route, blocks] : own_blocks_) std::ranges::sort(blocks);
  for (auto& [route, blocks] : all_blocks_) std::ranges::sort(blocks);

  // A fleet that has only the costs of single flights shows its range by those that it flies.
  const Fleet& type = airline.fleets()[fleet];
  if (type.max_block || type.cost_per_hour) longest_ = type.max_block.value_or(kDay);
  if (const double rate = cost_per_minute(airline, fleet); rate > 0) {
    departure_price_ = type.cost_per_departure / rate;
  } else if (type.cost_per_departure > 0) {
    departure_price_ = kWeek;
  }
  departure_price_ = std::min<double>(departure_price_, kWeek) + kStopPrice;

  served_.assign(served.begin(), served.end());
  for (const AirportId origin : served_) {
    for (const AirportId destination : served_) blocks_.push_back(estimated_block(origin, destination));
  }
}

Minutes EmptyRoutes::estimated_block(AirportId origin, AirportId destination) const {
  if (origin == destination) return 0;
  const auto median = [](const Blocks& blocks, AirportId from, AirportId to) {
    const auto found = blocks.find({from, to});
    return found == blocks.end() ? 0 : found->second[(found->second.size() - 1) / 2];
  };
  if (const Minutes own = median(own_blocks_, origin, destination); own > 0) return own;
  Minutes block = median(all_blocks_, origin, destination);
  if (block > 0 && block <= longest_) return block;
  if (const Minutes back = median(own_blocks_, destination, origin); back > 0) return back;
  if (block == 0) block = median(all_blocks_, destination, origin);
  if (const auto km = block == 0 ? route_km(airline_, origin, destination) : std::nullopt) {
    block = kFixedBlock + kBlockStep * static_cast<Minutes>(std::ceil(*km / km_per_minute_ / kBlockStep));
  }
  return block <= longest_ ? block : 0;
}

std::map<AirportId, EmptyTrip> EmptyRoutes::trips_from(AirportId origin) const {
  // Dijkstra's algorithm, on a graph that may be complete.
  constexpr double kUnreached = std::numeric_limits<double>::infinity();
  const std::size_t count = served_.size();
  std::vector<double> price(count, kUnreached);
  std::vector<std::size_t> before(count, count);
  std::vector<char> settled(count);
  std::map<AirportId, EmptyTrip> trips;
  auto at = static_cast<std::size_t>(std::ranges::find(served_, origin) - served_.begin());
  for (price.at(at) = 0; at < count;) {
    settled[at] = 1;
    EmptyTrip& trip = trips[served_[at]];
    if (const std::size_t from = before[at]; from < count) {
      trip = {trips.at(served_[from]).legs, price[at]};
      trip.legs.push_back({served_[from], served_[at], blocks_[from * count + at]});
    }
    std::size_t nearest = count;
    for (std::size_t to = 0; to < count; ++to) {
      if (settled[to] != 0) continue;
      const Minutes block = blocks_[at * count + to];
      if (const double through = price[at] + block + departure_price_; block > 0 && through < price[to]) {
        price[to] = through;
        before[to] = at;
      }
      if (price[to] < (nearest < count ? price[nearest] : kUnreached)) nearest = to;
    }
    at = nearest;
  }
  return trips;
}

}  // namespace skyloom::core::evaluation
