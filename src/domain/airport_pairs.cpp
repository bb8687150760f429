#include "domain/airport_pairs.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace skyloom::core {

AirportPairs::AirportPairs(const Case& airline) {
  IdVector<AirportId, int> departures(airline.airports().size());
  for (const Flight& flight : airline.flights()) ++departures[flight.origin];
  std::map<std::pair<AirportId, AirportId>, PairId> known;
  for (const FlightId id : airline.flights().ids()) {
    AirportId from = airline.flights()[id].origin;
    AirportId to = airline.flights()[id].destination;
    PairId& pair = known[std::minmax(from, to)];
    if (departures[from] < departures[to]) std::swap(from, to);
    if (!pair) pair = all.add({from, to, {}});
    all[pair].flights.push_back(id);
    of.push_back(pair);
  }
}

std::string pair_name(const Case& airline, const AirportPair& pair) {
  return airline.airports()[pair.first].name + '-' + airline.airports()[pair.second].name;
}

}  // namespace skyloom::core
