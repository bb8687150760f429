#include "network/rules/rule_sums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "domain/diagnostics.hpp"
#include "network/rules/ground_stay.hpp"
#include "network/rules/grouped_count.hpp"

namespace skyloom::core::network {
namespace {

/// The window is local, so one aircraft may stay through it once in each time zone.
double most_staying(const Case& airline, const Rule& rule) {
  std::set<Minutes> zones;
  for (const AirportId airport : airline.airports().ids()) {
    if (passes_filter(rule.airports, airport)) zones.insert(airline.airports()[airport].utc_offset);
  }
  double aircraft = 0;
  for (const FleetId fleet : airline.fleets().ids()) {
    if (passes_filter(rule.fleets, fleet)) aircraft += airline.fleets()[fleet].aircraft;
  }
  return aircraft * static_cast<double>(zones.size()) * days_of(airline, rule).size();
}

}  // namespace

double LinearCount::of(const Plan& plan) const {
  double sum = constant;
  for (const AssignmentTerm& term : terms) {
    if (plan[term.flight] == term.fleet) sum += term.weight;
  }
  return sum;
}

double amount_counted(const Case& airline, const Rule& rule, const Flight& flight, FleetId fleet) {
  const auto listed = [&](FleetId k) { return k && passes_filter(rule.fleets, k); };
  switch (rule.count) {
    case RuleCount::departures:
    case RuleCount::arrivals:
      return listed(fleet) ? 1 : 0;
    case RuleCount::seats:
      return listed(fleet) && flight.kind == FlightKind::passenger ? airline.fleets()[fleet].seats : 0;
    case RuleCount::block_hours:
      return listed(fleet) ? flight.block / 60.0 : 0;
    case RuleCount::changes:
      return flight.changed_by(fleet) && (listed(fleet) || listed(flight.today)) ? 1 : 0;
    case RuleCount::on_ground:
    case RuleCount::exceptions:
    case RuleCount::imbalance:
    case RuleCount::fleet_types:
    case RuleCount::close_departures:
    case RuleCount::time_exceptions:
    case RuleCount::day_exceptions:
      break;
  }
  throw std::logic_error("this count is not a sum over flights");
}

bool passes_place_and_time(const Case& airline, const Rule& rule, const Flight& flight) {
  const bool arriving = rule.count == RuleCount::arrivals;
  const AirportId airport = arriving ? flight.destination : flight.origin;
  const Minutes time = arriving ? flight.lands() : flight.departure.minutes();
  return passes_filter(rule.origins, flight.origin) && passes_filter(rule.destinations, flight.destination) &&
         passes_filter(rule.airports, airport) && rule.days.has(airline.local_day(airport, time)) &&
         (!rule.window || rule.window->contains(TimeOfDay(time + airline.airports()[airport].utc_offset)));
}

std::vector<FlightId> matching_flights(const Case& airline, const Rule& rule) {
  IdVector<FlightId, char> listed(airline.flights().size(), rule.flights.empty());
  for (const FlightId flight : rule.flights) listed[flight] = true;

  std::vector<FlightId> matches;
  for (const FlightId id : airline.flights().ids()) {
    if (listed[id] && passes_place_and_time(airline, rule, airline.flights()[id])) matches.push_back(id);
  }
  return matches;
}

LinearCount linear_count(const Case& airline, const Rule& rule) {
  if (rule.count == RuleCount::changes && !airline.today()) {
    throw InputError(fmt::format("rule {} counts changes from today's schedule, but no flight has a fleet", rule.name));
  }
  LinearCount count;
  for (const FlightId flight : matching_flights(airline, rule)) {
    const double unflown = amount_counted(airline, rule, airline.flights()[flight], FleetId{});
    count.constant += unflown;
    for (const FleetId fleet : airline.fleets().ids()) {
      const double weight = amount_counted(airline, rule, airline.flights()[flight], fleet) - unflown;
      if (weight != 0) count.terms.push_back({flight, fleet, weight});
    }
  }
  return count;
}

CountRange count_range(const Case& airline, const Rule& rule) {
  if (rule.count == RuleCount::on_ground) return {0, most_staying(airline, rule)};
  if (is_grouped(rule)) return {0, grouped_count(airline, rule).most()};
  CountRange range;
  for (const FlightId flight : matching_flights(airline, rule)) {
    std::vector<double> amounts;
    for (const FleetId fleet : airline.fleets().ids()) {
      if (airline.cost(flight, fleet))
        amounts.push_back(amount_counted(airline, rule, airline.flights()[flight], fleet));
    }
    if (amounts.empty() || !airline.must_fly(flight))
      amounts.push_back(amount_counted(airline, rule, airline.flights()[flight], FleetId{}));
    range.least += std::ranges::min(amounts);
    range.most += std::ranges::max(amounts);
  }
  return range;
}

int aircraft_staying(const Case& airline, const Rule& rule, AirportId airport, FleetId fleet, const Plan& plan,
                     const std::vector<FlightId>& flights) {
  const Timeline timeline = timeline_of(airline, airport, fleet, plan, flights);
  return aircraft_staying(airline, rule, timeline);
}

}  // namespace skyloom::core::network
