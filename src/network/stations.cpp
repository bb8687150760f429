#include "network/stations.hpp"

#include <map>

namespace skyloom::core::network {

std::vector<CostlyStation> costly_stations(const Case& airline) {
  std::map<AirportId, CostlyStation> found;
  for (const FlightId id : airline.flights().ids()) {
    for (const AirportId airport : {airline.flights()[id].origin, airline.flights()[id].destination}) {
      const double cost = airline.station_cost(airport);
      if (cost == 0) continue;
      CostlyStation& station = found.try_emplace(airport, CostlyStation{airport, cost}).first->second;
      if (station.flights.empty() || station.flights.back() != id) station.flights.push_back(id);
      if (airline.must_fly(id)) station.mandatory = id;
    }
  }
  std::vector<CostlyStation> stations;
  stations.reserve(found.size());
  for (auto& [airport, station] : found) stations.push_back(std::move(station));
  return stations;
}

StationBill::StationBill(const Case& airline, const Plan& plan)
    : airline_(airline), plan_(plan), movements_(airline.airports().size()) {
  for (const FlightId id : airline.flights().ids()) {
    if (!plan[id]) continue;
    open(airline.flights()[id].origin);
    open(airline.flights()[id].destination);
  }
}

double StationBill::total() const {
  double sum = 0;
  for (const AirportId id : movements_.ids()) sum += movements_[id] > 0 ? airline_.station_cost(id) : 0;
  return sum;
}

double StationBill::to_open(AirportId origin, AirportId destination) const {
  const auto at = [&](AirportId id) { return movements_[id] > 0 ? 0 : airline_.station_cost(id); };
  return at(origin) + (destination != origin ? at(destination) : 0);
}

double StationBill::saved_without(std::span<const FlightId> flights) const {
  std::map<AirportId, int> gone;
  for (const FlightId id : flights) {
    for (const AirportId airport : {airline_.flights()[id].origin, airline_.flights()[id].destination}) {
      if (plan_[id] && airline_.station_cost(airport) != 0) ++gone[airport];
    }
  }
  double saved = 0;
  for (const auto& [airport, count] : gone) saved += count == movements_[airport] ? airline_.station_cost(airport) : 0;
  return saved;
}

}  // namespace skyloom::core::network
