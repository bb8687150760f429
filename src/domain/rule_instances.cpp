#include "domain/rule_instances.hpp"

#include <algorithm>

namespace skyloom::core {
namespace {

std::vector<AirportId> ends_within(const std::vector<AirportId>& filter, const RulePlace& place) {
  std::vector<AirportId> ends;
  for (const AirportId end : {place.origin, place.destination}) {
    if (passes_filter(filter, end)) ends.push_back(end);
  }
  return ends;
}

Rule instance_at(const CaseData& data, const Rule& rule, const RulePlace& place, FleetId fleet) {
  Rule instance = rule;
  instance.each = {};
  std::string name(undated_name(rule));
  if (place.airport) {
    instance.airports = {place.airport};
    name += '[' + data.airports[place.airport].name + ']';
  }
  if (place.origin) {
    instance.origins = rule.each.route ? std::vector{place.origin} : ends_within(rule.origins, place);
    instance.destinations = rule.each.route ? std::vector{place.destination} : ends_within(rule.destinations, place);
    name += '[' + data.airports[place.origin].name + (rule.each.route ? '>' : '-') +
            data.airports[place.destination].name + ']';
  }
  if (fleet) {
    instance.fleets = {fleet};
    name += '[' + data.fleets[fleet].name + ']';
  }
  return dated(std::move(instance), name, rule.day);
}

}  // namespace

std::optional<RulePlace> place_of(const Rule& rule, const Flight& flight) {
  const bool arriving = rule.count == RuleCount::arrivals || rule.count == RuleCount::on_ground;
  const AirportId airport = arriving ? flight.destination : flight.origin;
  if (!passes_filter(rule.airports, airport) || !passes_filter(rule.origins, flight.origin) ||
      !passes_filter(rule.destinations, flight.destination)) {
    return std::nullopt;
  }
  RulePlace place{.airport = rule.each.airport ? airport : AirportId{}};
  if (rule.each.route || rule.each.pair) place = {place.airport, flight.origin, flight.destination};
  if (!rule.each.route && place.destination < place.origin) std::swap(place.origin, place.destination);
  return place;
}

std::set<RulePlace> places_of(const CaseData& data, const Rule& rule) {
  IdVector<FlightId, char> listed(data.flights.size(), static_cast<char>(rule.flights.empty()));
  for (const FlightId flight : rule.flights) listed[flight] = 1;
  std::set<RulePlace> places;
  for (const FlightId id : data.flights.ids()) {
    if (const auto place = listed[id] != 0 ? place_of(rule, data.flights[id]) : std::nullopt) places.insert(*place);
  }
  return places;
}

IdVector<RuleId, Rule> rule_instances(const CaseData& data) {
  IdVector<RuleId, Rule> instances;
  for (const Rule& rule : data.rules) {
    std::set<RulePlace> places = rule.each.by_place() ? places_of(data, rule) : std::set<RulePlace>{};
    // A rule that matches no flight stays as one, so that it is counted and warned of.
    if (places.empty()) places.emplace();
    for (const RulePlace& place : places) {
      if (!rule.each.fleet) instances.push_back(instance_at(data, rule, place, FleetId{}));
      for (const FleetId fleet : data.fleets.ids()) {
        if (rule.each.fleet && passes_filter(rule.fleets, fleet))
          instances.push_back(instance_at(data, rule, place, fleet));
      }
    }
  }
  return instances;
}

}  // namespace skyloom::core
