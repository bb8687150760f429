#include "network/diagnosis/obstacles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "domain/timeline.hpp"
#include "network/diagnosis/wording.hpp"
#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

using Reasons = std::vector<std::string>;

/// A flight on its own, or the alternatives of a choice: at most one of them flies.
struct Service {
  std::string label;
  std::vector<FlightId> flights;  ///< Those that some fleet may fly.
  bool mandatory = false;
};

/// The fleets that may fly a flight, and its through flight if it has one.
std::vector<FleetId> permitted_fleets(const Case& airline, FlightId flight) {
  const FlightId next = airline.flights()[flight].next;
  std::vector<FleetId> fleets;
  for (const FleetId fleet : airline.fleets().ids()) {
    if (airline.cost(flight, fleet) && (!next || airline.cost(next, fleet))) fleets.push_back(fleet);
  }
  return fleets;
}

std::vector<Service> services_of(const Case& airline) {
  std::vector<Service> services;
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    if (!flight.choice) {
      std::string label = "flight " + flight.name;
      if (flight.next) label += " together with its next flight " + airline.flights()[flight.next].name;
      services.push_back({label, {id}, airline.must_fly(id)});
    } else if (airline.alternatives(flight.choice).front() == id) {
      services.push_back({"choice " + airline.data().choices[flight.choice], airline.alternatives(flight.choice),
                          airline.must_fly(flight.choice)});
    }
  }
  for (Service& service : services) {
    std::erase_if(service.flights, [&](FlightId flight) { return permitted_fleets(airline, flight).empty(); });
  }
  return services;
}

void find_flights_without_fleet(const Case& airline, const std::vector<Service>& services, Obstacles& found) {
  const auto has_aircraft = [&](FlightId flight) {
    return std::ranges::any_of(permitted_fleets(airline, flight),
                               [&](FleetId fleet) { return airline.fleets()[fleet].aircraft > 0; });
  };
  for (const Service& service : services) {
    if (!service.mandatory) continue;
    if (service.flights.empty()) {
      found.of_timetable.push_back(fmt::format(
          "No fleet may fly mandatory {}: see max_block_minutes, cost_per_hour and costs.csv.", service.label));
    } else if (std::ranges::none_of(service.flights, has_aircraft)) {
      found.of_aircraft.push_back(fmt::format("The fleets that may fly mandatory {} have no aircraft.", service.label));
    }
  }
}

struct Movements {
  int forced = 0;
  int possible = 0;
};

IdVector<AirportId, Movements> count_movements(const Case& airline, const std::vector<Service>& services,
                                               AirportId Flight::* end) {
  IdVector<AirportId, Movements> movements(airline.airports().size());
  for (const Service& service : services) {
    std::vector<AirportId> airports;
    for (const FlightId flight : service.flights) {
      const AirportId airport = airline.flights()[flight].*end;
      if (std::ranges::find(airports, airport) == airports.end()) airports.push_back(airport);
    }
    for (const AirportId airport : airports) ++movements[airport].possible;
    if (service.mandatory && airports.size() == 1) ++movements[airports.front()].forced;
  }
  return movements;
}

void find_unbalanced_airports(const Case& airline, const std::vector<Service>& services, Reasons& reasons) {
  const auto departures = count_movements(airline, services, &Flight::origin);
  const auto arrivals = count_movements(airline, services, &Flight::destination);
  for (const AirportId airport : airline.airports().ids()) {
    const auto compare = [&](Movements these, const std::string& noun, Movements others, const std::string& other) {
      if (these.forced <= others.possible) return;
      reasons.push_back(fmt::format("Airport {} cannot balance: it has {}, but at most {} can be flown.",
                                    airline.airports()[airport].name, counted(these.forced, "mandatory " + noun),
                                    counted(others.possible, other)));
    };
    compare(departures[airport], "departure", arrivals[airport], "arrival");
    compare(arrivals[airport], "arrival", departures[airport], "departure");
  }
}

void find_peak_shortage(const Case& airline, Reasons& reasons) {
  BusyAircraft busy(airline.period());
  for (const FlightId flight : airline.flights().ids()) {
    const std::vector<FleetId> fleets = permitted_fleets(airline, flight);
    if (!airline.must_fly(flight) || fleets.empty()) continue;
    Minutes ready = std::numeric_limits<Minutes>::max();
    for (const FleetId fleet : fleets) ready = std::min(ready, airline.ready(flight, fleet));
    busy.add(airline.flights()[flight].departure, ready);
  }
  long owned = 0;
  for (const Fleet& fleet : airline.fleets()) owned += fleet.aircraft;
  if (busy.peak() <= owned) return;
  reasons.push_back(
      fmt::format("At {} the mandatory flights keep {} aircraft in the air or turning, and the fleets have {} in all.",
                  planners_time(airline, busy.peak_time()), busy.peak(), owned));
}

void find_impossible_rules(const Case& airline, Reasons& reasons) {
  for (const Rule& rule : airline.rules()) {
    if (rule.penalty) continue;
    const auto [least, most] = count_range(airline, rule);
    if (rule.min && most < *rule.min && rule.breach(most) > 0) {
      reasons.push_back(fmt::format("Rule {} asks for at least {:.10g}, but no plan can count more than {:.10g}.",
                                    rule.name, *rule.min, most));
    } else if (rule.max && least > *rule.max && rule.breach(least) > 0) {
      reasons.push_back(fmt::format("Rule {} allows at most {:.10g}, but every plan counts at least {:.10g}.",
                                    rule.name, *rule.max, least));
    }
  }
}

}  // namespace

std::vector<std::string> Obstacles::all() const {
  Reasons reasons = of_timetable;
  reasons.insert(reasons.end(), of_aircraft.begin(), of_aircraft.end());
  reasons.insert(reasons.end(), of_rules.begin(), of_rules.end());
  return reasons;
}

Obstacles find_obstacles(const Case& airline) {
  const std::vector<Service> services = services_of(airline);
  Obstacles found;
  find_flights_without_fleet(airline, services, found);
  find_unbalanced_airports(airline, services, found.of_timetable);
  find_peak_shortage(airline, found.of_aircraft);
  find_impossible_rules(airline, found.of_rules);
  return found;
}

}  // namespace skyloom::core::network
