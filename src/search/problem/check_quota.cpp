#include <algorithm>
#include <numeric>

#include "network/maintenance/check_calendar.hpp"
#include "network/rules/rule_sums.hpp"
#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {
namespace {

/// Of the minutes that every check at the base includes, the one at which the fewest flights are on the ground without
/// staying for all of them. None if a check is too short to include any for certain.
std::optional<TimeOfDay> telling_minute(const Case& airline, AirportId base, const network::CheckCalendar::Slot& slot) {
  const Minutes first = slot.closes - slot.length;
  const Minutes certain = slot.opens + slot.length - first;
  if (certain <= 0) return std::nullopt;
  std::vector<int> change(kDay);
  for (const Flight& flight : airline.flights()) {
    if (flight.destination == base) ++change[wrap(flight.lands() - first, kDay)];
    if (flight.origin == base) --change[wrap(flight.departure.minutes() - first, kDay)];
  }
  change.resize(std::min(certain, kDay));
  std::partial_sum(change.begin(), change.end(), change.begin());
  return TimeOfDay(first + static_cast<Minutes>(std::ranges::min_element(change) - change.begin()));
}

/// A spare aircraft counts in the LP's row for such a rule, but not in the rule, so the two rows could clash.
bool has_ground_maximum(const Case& airline, FleetId fleet) {
  return std::ranges::any_of(airline.rules(), [&](const Rule& rule) {
    return rule.count == RuleCount::on_ground && rule.max && passes_filter(rule.fleets, fleet);
  });
}

std::optional<CheckQuota> quota_of(const FlightStrings& strings, const network::CheckCalendar& calendar,
                                   FleetId fleet) {
  const Case& airline = strings.airline();
  if (calendar.every_days(fleet) == 0 || has_ground_maximum(airline, fleet)) return std::nullopt;
  const double days = airline.data().days();
  CheckQuota quota{.needed = days / calendar.every_days(fleet)};
  quota.of_spare = days - quota.needed;
  IdVector<AirportId, std::optional<TimeOfDay>> minutes(airline.airports().size());
  for (const AirportId airport : minutes.ids()) {
    const auto& slot = calendar.slot(fleet, airport);
    quota.standing.push_back(slot ? quota.of_spare : -quota.needed);
    if (!slot) continue;
    minutes[airport] = telling_minute(airline, airport, *slot);
    if (!minutes[airport]) return std::nullopt;
    const Minutes local = minutes[airport]->minutes() + airline.airports()[airport].utc_offset;
    quota.minutes.push_back({.count = RuleCount::on_ground,
                             .airports = {airport},
                             .fleets = {fleet},
                             .window = Window{TimeOfDay(local), TimeOfDay(local + 1)}});
  }

  // A stay has the nights before its end, less those before its start.
  const auto nights_before = [&](AirportId airport, Minutes time) {
    return minutes[airport] ? -whole_periods(minutes[airport]->minutes() - time, kDay) : 0;
  };
  for (const StringId string : strings.ids()) {
    int nights = 0;
    Minutes leaves = strings[string].departure;
    for (const FlightId id : strings[string].flights) {
      const Flight& flight = airline.flights()[id];
      nights += nights_before(flight.origin, leaves) - nights_before(flight.destination, leaves + flight.block);
      leaves += airline.ready(id, fleet) - flight.departure.minutes();
    }
    quota.flying.push_back(nights);
  }
  return quota;
}

}  // namespace

void FlightStrings::require_checks(const network::CheckCalendar& calendar, double penalty) {
  quotas_.clear();
  for (const FleetId fleet : fleet_ids()) {
    quotas_.push_back(quota_of(*this, calendar, fleet));
    if (quotas_.back()) quotas_.back()->penalty = penalty;
  }
}

double FlightStrings::surplus_nights(StringId string, FleetId fleet) const {
  const CheckQuota& own = *quota(fleet);
  const int count_times = ready(string, fleet) / airline_.period();
  return own.flying[string] + count_times * own.standing[strings_[string].destination];
}

}  // namespace skyloom::core::search
