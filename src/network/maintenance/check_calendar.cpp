#include "network/maintenance/check_calendar.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace skyloom::core::network {

CheckCalendar::CheckCalendar(const Case& airline)
    : days_(airline.data().days()),
      every_days_(airline.fleets().size()),
      slots_(airline.fleets().size(), IdVector<AirportId, std::optional<Slot>>(airline.airports().size())) {
  for (const Maintenance& row : airline.data().maintenance) {
    const Minutes local_close = row.any_time ? kDay : wrap(row.window.to.minutes() - 1, kDay) + 1;
    const Minutes length = row.duration.value_or(row.window.length());
    const Minutes open_for = row.any_time ? kDay - 1 + length : row.window.length();
    if (row.capacity) {
      capacities_.resize(airline.airports().size());
      for (const AirportId base : row.airports) capacities_[base] = row.capacity;
    }
    for (const FleetId fleet : airline.fleets().ids()) {
      if (!passes_filter(row.fleets, fleet)) continue;
      every_days_[fleet] = every_days_[fleet] == 0 ? row.every_days : std::min(every_days_[fleet], row.every_days);
      for (const AirportId base : row.airports) {
        const Minutes closes = local_close - airline.airports()[base].utc_offset;
        slots_[fleet][base] = Slot{closes - open_for, closes, length};
      }
    }
  }
}

CheckCalendar CheckCalendar::without_capacity() const {
  CheckCalendar roomy = *this;
  roomy.capacities_.clear();
  return roomy;
}

std::vector<FleetId> CheckCalendar::crowded_out(const IdVector<FleetId, int>& aircraft) const {
  IdVector<FleetId, std::vector<AirportId>> bases(aircraft.size());
  std::vector<std::vector<AirportId>> trials(1);  // The first has every base with a capacity.
  for (const AirportId airport : capacities_.ids()) {
    if (capacities_[airport]) trials.front().push_back(airport);
    for (const FleetId fleet : aircraft.ids()) {
      if (slots_[fleet][airport]) bases[fleet].push_back(airport);
    }
  }
  trials.insert(trials.end(), bases.begin(), bases.end());
  for (const std::vector<AirportId>& trial : trials) {
    if (!std::ranges::all_of(trial, [&](AirportId base) { return capacities_[base].has_value(); })) continue;
    long room = 0;
    for (const AirportId base : trial) room += long{*capacities_[base]} * days_;
    std::vector<FleetId> fleets;
    for (const FleetId fleet : aircraft.ids()) {
      if (aircraft[fleet] == 0 || bases[fleet].empty() || !std::ranges::includes(trial, bases[fleet])) continue;
      fleets.push_back(fleet);
      room -= (aircraft[fleet] * days_ - 1) / every_days_[fleet] + 1;
    }
    if (room < 0) return fleets;
  }
  return {};
}

std::vector<Rule> rules_counting_checks(const Case& airline, FleetId fleet) {
  std::map<std::pair<TimeOfDay, TimeOfDay>, std::vector<AirportId>> bases;
  for (const Maintenance& row : airline.data().maintenance) {
    if (!passes_filter(row.fleets, fleet)) continue;
    if (row.any_time || row.duration.value_or(kDay) < row.window.length()) return {};
    std::ranges::copy(row.airports, std::back_inserter(bases[{row.window.from, row.window.to}]));
  }
  std::vector<Rule> rules;
  rules.reserve(bases.size());
  for (const auto& [ends, airports] : bases) {
    rules.push_back({.name = "checks",
                     .count = RuleCount::on_ground,
                     .airports = airports,
                     .fleets = {fleet},
                     .window = Window{ends.first, ends.second}});
  }
  return rules;
}

}  // namespace skyloom::core::network
