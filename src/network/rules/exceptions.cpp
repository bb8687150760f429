#include "network/rules/exceptions.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

int exceptions_among(const std::vector<FlightId>& days, const Plan& plan, const std::vector<FleetId>& fleets) {
  int flown = 0;
  int commonest = 0;
  for (const FlightId flight : days) {
    if (!plan[flight] || !passes_filter(fleets, plan[flight])) continue;
    ++flown;
    const auto alike = std::ranges::count_if(days, [&](FlightId other) { return plan[other] == plan[flight]; });
    commonest = std::max(commonest, static_cast<int>(alike));
  }
  return flown - commonest;
}

std::set<FlightId> originals_of(const Case& airline, const std::vector<FlightId>& flights) {
  std::set<FlightId> originals;
  for (const FlightId flight : flights) originals.insert(original_of(airline, flight));
  return originals;
}

/// Without today's schedule, the timetable stands for it.
bool counts_today(const Case& airline, const Rule& rule, FlightId id) {
  const Flight& flight = airline.flights()[id];
  if (airline.today()) return flight.today && passes_filter(rule.fleets, flight.today);
  return flight.status != FlightStatus::candidate && original_of(airline, id) == id;
}

/// A positioning flight has no time or days that anyone relies on.
std::vector<std::vector<FlightId>> passenger_series(const Case& airline, const Rule& rule) {
  std::vector<std::vector<FlightId>> all = matching_series(airline, rule);
  for (std::vector<FlightId>& days : all) {
    std::erase_if(days, [&](FlightId id) { return airline.flights()[id].kind != FlightKind::passenger; });
  }
  std::erase_if(all, [&](const std::vector<FlightId>& days) { return originals_of(airline, days).size() < 2; });
  return all;
}

std::vector<AssignmentTerm> terms_flying(const Case& airline, const Rule& rule, const std::vector<FlightId>& flights) {
  std::vector<AssignmentTerm> terms;
  for (const FlightId flight : flights) {
    for (const FleetId fleet : airline.fleets().ids()) {
      if (passes_filter(rule.fleets, fleet)) terms.push_back({flight, fleet, 1});
    }
  }
  return terms;
}

using FlightsByTime = std::map<Minutes, std::vector<FlightId>>;

int days_off_the_commonest_time(const FlightsByTime& times) {
  std::size_t all = 0;
  std::size_t commonest = 0;
  for (const auto& [time, flights] : times) {
    all += flights.size();
    commonest = std::max(commonest, flights.size());
  }
  return static_cast<int>(all - commonest);
}

}  // namespace

FlightId original_of(const Case& airline, FlightId flight) {
  const Flight& copy = airline.flights()[flight];
  if (!copy.choice) return flight;
  const auto precedence = [&](FlightId id) {
    return std::tuple(airline.flights()[id].status == FlightStatus::candidate, airline.series_of(id), id);
  };
  FlightId original = flight;
  for (const FlightId id : airline.alternatives(copy.choice)) {
    const Flight& other = airline.flights()[id];
    if (other.origin != copy.origin || other.destination != copy.destination) continue;
    if (precedence(id) < precedence(original)) original = id;
  }
  return original;
}

std::vector<std::vector<FlightId>> matching_series(const Case& airline, const Rule& rule) {
  if (airline.series().size() == airline.flights().size()) return {};
  std::vector<std::vector<FlightId>> all(airline.series().size());
  for (const FlightId flight : matching_flights(airline, rule)) {
    all[static_cast<std::size_t>(airline.series_of(original_of(airline, flight)).index())].push_back(flight);
  }
  std::erase_if(all, [&](const std::vector<FlightId>& days) {
    return std::ranges::all_of(days,
                               [&](FlightId id) { return original_of(airline, id) == original_of(airline, days[0]); });
  });
  return all;
}

int count_exceptions(const Case& airline, const Plan& plan, const Rule& rule) {
  int count = 0;
  for (const auto& days : matching_series(airline, rule)) count += exceptions_among(days, plan, rule.fleets);
  return count;
}

GroupedCount time_exception_groups(const Case& airline, const Rule& rule) {
  GroupedCount count{GroupForm::minority};
  for (const std::vector<FlightId>& days : passenger_series(airline, rule)) {
    FlightsByTime listed;
    FlightsByTime today;
    for (const FlightId id : days) {
      const Minutes time = airline.local_departure(id).minutes();
      listed[time].push_back(id);
      if (counts_today(airline, rule, id)) today[wrap(time - airline.flights()[id].shift, kDay)].push_back(id);
    }
    CountGroup group{.base = {.today = days_off_the_commonest_time(today)}};
    if (days_off_the_commonest_time(listed) <= group.base.today) continue;
    for (const auto& [time, flights] : listed) group.parts.push_back(terms_flying(airline, rule, flights));
    count.groups.push_back(std::move(group));
  }
  return count;
}

GroupedCount day_exception_groups(const Case& airline, const Rule& rule) {
  GroupedCount count{GroupForm::partial};
  for (const std::vector<FlightId>& days : passenger_series(airline, rule)) {
    std::set<FlightId> todays;
    for (const FlightId id : days) {
      if (counts_today(airline, rule, id)) todays.insert(original_of(airline, id));
    }
    std::vector<FlightId> kept;
    std::vector<FlightId> gained;
    for (const FlightId id : days) (todays.contains(original_of(airline, id)) ? kept : gained).push_back(id);
    const GroupBase base{static_cast<int>(todays.size()), static_cast<int>(originals_of(airline, gained).size())};
    count.groups.push_back({{terms_flying(airline, rule, kept), terms_flying(airline, rule, gained)}, base});
  }
  return count;
}

}  // namespace skyloom::core::network
