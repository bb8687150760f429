#include "network/rules/grouped_count.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <stdexcept>
#include <utility>

#include "network/rules/exceptions.hpp"

namespace skyloom::core::network {
namespace {

using RouteEnds = std::pair<AirportId, AirportId>;

void add_flown(std::vector<AssignmentTerm>& part, const Case& airline, const Rule& rule, FlightId flight,
               double weight) {
  for (const FleetId fleet : airline.fleets().ids()) {
    if (passes_filter(rule.fleets, fleet)) part.push_back({flight, fleet, weight});
  }
}

std::map<RouteEnds, std::vector<FlightId>> passenger_routes(const Case& airline, const Rule& rule) {
  std::map<RouteEnds, std::vector<FlightId>> routes;
  for (const FlightId id : matching_flights(airline, rule)) {
    const Flight& flight = airline.flights()[id];
    if (flight.kind == FlightKind::passenger) routes[{flight.origin, flight.destination}].push_back(id);
  }
  return routes;
}

/// The filters of place pick pairs of airports, as one direction alone could never be even.
GroupedCount imbalance_groups(const Case& airline, const Rule& rule) {
  Rule anywhere = rule;
  anywhere.origins = anywhere.destinations = anywhere.airports = {};
  const auto picks = [&](AirportId from, AirportId to) {
    return passes_filter(rule.origins, from) && passes_filter(rule.airports, from) &&
           passes_filter(rule.destinations, to);
  };
  std::map<RouteEnds, std::vector<AssignmentTerm>> pairs;
  for (const auto& [ends, flights] : passenger_routes(airline, anywhere)) {
    const auto [from, to] = ends;
    if (from == to || (!picks(from, to) && !picks(to, from))) continue;
    for (const FlightId flight : flights)
      add_flown(pairs[std::minmax(from, to)], airline, rule, flight, from < to ? 1 : -1);
  }
  GroupedCount count{GroupForm::distance};
  for (auto& [ends, terms] : pairs) count.groups.push_back({{std::move(terms)}});
  return count;
}

/// A pair belongs to the day of its earlier flight, so that none is lost at midnight.
GroupedCount close_departure_groups(const Case& airline, const Rule& rule) {
  Rule any_day = rule;
  any_day.days = Days::every();
  GroupedCount count{GroupForm::excess};
  for (const auto& [ends, flights] : passenger_routes(airline, any_day)) {
    for (const FlightId first : flights) {
      const Flight& earlier = airline.flights()[first];
      if (!rule.days.has(airline.local_day(earlier.origin, earlier.departure.minutes()))) continue;
      for (const FlightId second : flights) {
        const Flight& later = airline.flights()[second];
        const Minutes after = later.departure.since(earlier.departure.minutes(), airline.period());
        const Minutes before = wrap(-after, airline.period());
        if (after >= rule.minutes || std::pair{after, first} >= std::pair{before, second}) continue;
        if (earlier.choice && earlier.choice == later.choice) continue;
        std::vector<AssignmentTerm>& both = count.groups.emplace_back().parts.emplace_back();
        for (const FlightId flight : {first, second}) add_flown(both, airline, rule, flight, 1);
      }
    }
  }
  return count;
}

/// One part for each fleet that the rule counts.
std::vector<std::vector<AssignmentTerm>> parts_by_fleet(const Case& airline, const Rule& rule,
                                                        const std::vector<FlightId>& flights) {
  std::vector<std::vector<AssignmentTerm>> parts;
  for (const FleetId fleet : airline.fleets().ids()) {
    if (flights.empty() || !passes_filter(rule.fleets, fleet)) continue;
    parts.emplace_back();
    for (const FlightId flight : flights) parts.back().push_back({flight, fleet, 1});
  }
  return parts;
}

GroupedCount fleet_type_groups(const Case& airline, const Rule& rule) {
  GroupedCount count{GroupForm::any};
  for (auto& part : parts_by_fleet(airline, rule, matching_flights(airline, rule))) {
    count.groups.push_back({{std::move(part)}});
  }
  return count;
}

GroupedCount exception_groups(const Case& airline, const Rule& rule) {
  GroupedCount count{GroupForm::minority};
  for (const std::vector<FlightId>& days : matching_series(airline, rule)) {
    CountGroup group{parts_by_fleet(airline, rule, days)};
    if (group.parts.size() > 1) count.groups.push_back(std::move(group));
  }
  return count;
}

}  // namespace

double group_value(GroupForm form, std::span<const double> sums, GroupBase base) {
  const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
  switch (form) {
    case GroupForm::distance:
      return std::abs(total);
    case GroupForm::excess:
      return std::max(0.0, total - 1);
    case GroupForm::any:
      return std::min(1.0, total);
    case GroupForm::minority:
      return std::max(0.0, total - std::ranges::max(sums) - base.today);
    case GroupForm::partial:
      break;
  }
  const bool whole = total == 0 || (base.today == 0 && total >= base.others);
  return whole ? 0 : std::abs(base.today - sums[0]) + sums[1];
}

double CountGroup::of(GroupForm form, const Plan& plan) const {
  std::vector<double> sums(parts.size());
  for (std::size_t part = 0; part < parts.size(); ++part) {
    for (const AssignmentTerm& term : parts[part]) sums[part] += plan[term.flight] == term.fleet ? term.weight : 0;
  }
  return group_value(form, sums, base);
}

double GroupedCount::of(const Plan& plan) const {
  double count = 0;
  for (const CountGroup& group : groups) count += group.of(form, plan);
  return count;
}

double GroupedCount::most() const {
  if (form == GroupForm::excess || form == GroupForm::any) return static_cast<double>(groups.size());
  std::size_t most = 0;
  for (const CountGroup& group : groups) {
    std::set<FlightId> out;
    std::set<FlightId> back;
    for (const std::vector<AssignmentTerm>& part : group.parts) {
      for (const AssignmentTerm& term : part) (term.weight > 0 ? out : back).insert(term.flight);
    }
    most += form == GroupForm::minority ? out.size() - 1 : std::max(out.size(), back.size());
  }
  return static_cast<double>(most);
}

GroupedCount grouped_count(const Case& airline, const Rule& rule) {
  if (rule.count == RuleCount::exceptions) return exception_groups(airline, rule);
  if (rule.count == RuleCount::time_exceptions) return time_exception_groups(airline, rule);
  if (rule.count == RuleCount::day_exceptions) return day_exception_groups(airline, rule);
  if (rule.count == RuleCount::imbalance) return imbalance_groups(airline, rule);
  if (rule.count == RuleCount::fleet_types) return fleet_type_groups(airline, rule);
  if (rule.count == RuleCount::close_departures) return close_departure_groups(airline, rule);
  throw std::logic_error("this count is not a sum over groups");
}

}  // namespace skyloom::core::network
