#include "network/maintenance/check_calendar.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace skyloom::core::network {

CheckCalendar::CheckCalendar(const Case& airline)
    : every_days_(airline.fleets().size()),
      slots_(airline.fleets().size(), IdVector<AirportId, std::optional<Slot>>(airline.airports().size())) {
  for (const Maintenance& row : airline.data().maintenance) {
    const Minutes local_close = wrap(row.window.to.minutes() - 1, kDay) + 1;
    for (const FleetId fleet : airline.fleets().ids()) {
      if (!passes_filter(row.fleets, fleet)) continue;
      every_days_[fleet] = every_days_[fleet] == 0 ? row.every_days : std::min(every_days_[fleet], row.every_days);
      for (const AirportId base : row.airports) {
        const Minutes closes = local_close - airline.airports()[base].utc_offset;
        slots_[fleet][base] = Slot{closes - row.window.length(), closes};
      }
    }
  }
}

std::vector<Rule> rules_counting_checks(const Case& airline, FleetId fleet) {
  std::map<std::pair<TimeOfDay, TimeOfDay>, std::vector<AirportId>> bases;
  for (const Maintenance& row : airline.data().maintenance) {
    if (!passes_filter(row.fleets, fleet)) continue;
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
