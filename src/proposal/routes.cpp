#include "proposal/routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "demand/qsi.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::proposal {
namespace {

constexpr double kHubShare = 0.15;  // Of the busiest airport's departures.
constexpr std::size_t kFewestHubRoutes = 3;
constexpr std::size_t kMostHubs = 10;
constexpr double kShortestNewKm = 150;   // Nearer airports serve one city, or are within a drive.
constexpr double kUnstatedRange = 1.25;  // Times the airline's longest flight, for a fleet that states no range.

using BlockTimes = std::map<std::pair<AirportId, AirportId>, Minutes>;

BlockTimes usual_block_times(const Case& airline) {
  std::map<std::pair<AirportId, AirportId>, std::vector<Minutes>> listed;
  for (const Flight& flight : airline.flights()) {
    if (flight.kind == FlightKind::passenger) listed[{flight.origin, flight.destination}].push_back(flight.block);
  }
  BlockTimes medians;
  for (auto& [ends, blocks] : listed) {
    std::ranges::sort(blocks);
    medians[ends] = blocks[blocks.size() / 2];
  }
  return medians;
}

/// Least squares on a constant, the distance, and its eastward part, which stands for the wind.
class BlockFit {
 public:
  BlockFit(const Case& airline, const BlockTimes& known) : airports_(airline.airports()) {
    // A slight pull towards a jet's figures settles the fit where the routes are few or alike.
    constexpr double kPull = 0.01;
    constexpr int kSweeps = 2000;
    std::array<Terms, 3> products{{{kPull, 0, 0}, {0, kPull, 0}, {0, 0, kPull}}};
    Terms sums{kPull * minutes_[0], kPull * minutes_[1], kPull * minutes_[2]};
    for (const auto& [ends, block] : known) {
      const std::optional<Terms> terms = terms_of(ends.first, ends.second);
      for (std::size_t i = 0; terms && i < 3; ++i) {
        sums[i] += (*terms)[i] * block;
        for (std::size_t j = 0; j < 3; ++j) products[i][j] += (*terms)[i] * (*terms)[j];
      }
    }
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      for (std::size_t i = 0; i < 3; ++i) minutes_[i] += (sums[i] - fitted(products[i])) / products[i][i];
    }
  }

  /// To five minutes. None without coordinates, or for too short a hop.
  std::optional<Minutes> block(AirportId from, AirportId to) const {
    constexpr double kLeast = 25;
    const std::optional<Terms> terms = terms_of(from, to);
    if (!terms || (*terms)[1] * kUnitKm < kShortestNewKm) return std::nullopt;
    return 5 * static_cast<Minutes>(std::lround(std::max(kLeast, fitted(*terms)) / 5));
  }

 private:
  using Terms = std::array<double, 3>;
  static constexpr double kUnitKm = 1000;

  double fitted(const Terms& terms) const {
    return minutes_[0] * terms[0] + minutes_[1] * terms[1] + minutes_[2] * terms[2];
  }
  std::optional<Terms> terms_of(AirportId from, AirportId to) const {
    const auto& here = airports_[from].position;
    const auto& there = airports_[to].position;
    if (!here || !there) return std::nullopt;
    const double latitude = (here->latitude + there->latitude) / 2;
    const double east =
        std::copysign(demand::great_circle_km({latitude, here->longitude}, {latitude, there->longitude}),
                      std::remainder(there->longitude - here->longitude, 360));
    return Terms{1, demand::great_circle_km(*here, *there) / kUnitKm, east / kUnitKm};
  }

  const IdVector<AirportId, Airport>& airports_;
  Terms minutes_{35, 75, 0};
};

std::optional<Route> timed_route(const BlockTimes& known, const BlockFit& fit, AirportId base, AirportId destination) {
  const auto block = [&](AirportId from, AirportId to) -> std::optional<Minutes> {
    if (known.contains({from, to})) return known.at({from, to});
    const std::optional<Minutes> fitted = fit.block(from, to);
    return !fitted && known.contains({to, from}) ? known.at({to, from}) : fitted;
  };
  const std::optional<Minutes> out = block(base, destination);
  const std::optional<Minutes> back = block(destination, base);
  if (destination == base || !out || !back) return std::nullopt;
  return Route{base, destination, *out, *back, {}};
}

std::vector<AirportId> hubs_of(const Case& airline) {
  IdVector<AirportId, double> departures(airline.airports().size());
  IdVector<AirportId, std::size_t> routes(departures.size());
  for (const Flight& flight : airline.flights()) departures[flight.origin] += flight.kind == FlightKind::passenger;
  for (const auto& [ends, block] : usual_block_times(airline)) ++routes[ends.first];
  std::vector<AirportId> hubs;
  for (const AirportId id : departures.ids()) hubs.push_back(id);
  std::ranges::stable_sort(hubs, std::greater{}, [&](AirportId id) { return departures[id]; });
  std::erase_if(hubs, [&, busiest = hubs.front()](AirportId id) {
    return id != busiest && (departures[id] < kHubShare * departures[busiest] || routes[id] < kFewestHubRoutes);
  });
  hubs.resize(std::min(hubs.size(), kMostHubs));
  return hubs;
}

}  // namespace

std::vector<AirportId> bases_named(const Case& airline, const std::vector<std::string>& names) {
  if (names.empty()) return hubs_of(airline);
  std::vector<AirportId> bases;
  for (const std::string& name : names) {
    const auto found = std::ranges::find(airline.airports(), name, &Airport::name);
    if (found == airline.airports().end()) {
      throw InputError(fmt::format("the base '{}' is not one of the case's airports", name));
    }
    const AirportId id{static_cast<int>(found - airline.airports().begin())};
    if (std::ranges::find(bases, id) == bases.end()) bases.push_back(id);
  }
  return bases;
}

std::vector<Route> routes_from(const Case& airline, const std::vector<AirportId>& bases) {
  const BlockTimes known = usual_block_times(airline);
  const BlockFit fit(airline, known);
  const Minutes longest = std::ranges::max_element(airline.flights(), {}, &Flight::block)->block;
  const Minutes unstated = std::min(kDay, static_cast<Minutes>(kUnstatedRange * longest));
  std::vector<Route> routes;
  for (const AirportId base : bases) {
    for (const AirportId destination : airline.airports().ids()) {
      std::optional<Route> route = timed_route(known, fit, base, destination);
      if (!route) continue;
      for (const FleetId id : airline.fleets().ids()) {
        const Fleet& fleet = airline.fleets()[id];
        const bool reaches =
            std::max(route->block_out, route->block_back) <= std::min(kDay, fleet.max_block.value_or(unstated));
        if (reaches && fleet.aircraft > 0 && fleet.cost_per_hour) route->fleets.push_back(id);
      }
      if (!route->fleets.empty()) routes.push_back(std::move(*route));
    }
  }
  return routes;
}

std::optional<Route> route_between(const Case& airline, AirportId base, AirportId destination) {
  const BlockTimes known = usual_block_times(airline);
  return timed_route(known, BlockFit(airline, known), base, destination);
}

OperatingHours::OperatingHours(const Case& airline) {
  constexpr std::size_t kFirstHour = 6;
  constexpr std::size_t kLastDepartures = 21;
  constexpr double kOften = 0.01;  // Of the airline's flights.
  std::array<double, kHours> departures{};
  std::array<double, kHours> arrivals{};
  for (const FlightId id : airline.flights().ids()) {
    if (airline.flights()[id].kind != FlightKind::passenger) continue;
    ++departures[airline.local_departure(id).minutes() / 60];
    ++arrivals[airline.local_arrival(id).minutes() / 60];
  }
  const double often = kOften * static_cast<double>(airline.flights().size());
  for (std::size_t hour = 0; hour < kHours; ++hour) {
    leaves_[hour] = (hour >= kFirstHour && hour <= kLastDepartures) || departures[hour] >= often;
    lands_[hour] = hour >= kFirstHour || arrivals[hour] >= often;
  }
}

bool OperatingHours::allow(TimeOfDay departure, TimeOfDay arrival) const {
  return leaves_[departure.minutes() / 60] && lands_[arrival.minutes() / 60];
}

}  // namespace skyloom::core::proposal
