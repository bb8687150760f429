#include "search/annealing/routed_lines.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace skyloom::core::search {

RoutedLines::RoutedLines(const Schedule& schedule, network::AircraftLines lines)
    : strings_(&schedule.strings()),
      lines_(std::move(lines)),
      spares_(strings_->fleets()),
      most_aircraft_(strings_->fleets()) {
  lines_.steps = 0;
  keep(schedule);
}

std::optional<int> RoutedLines::follow(const Move& move, const Schedule& schedule, int most_harm, int tries) {
  if (most_harm < -overdue()) return std::nullopt;
  changes_.clear();
  for (const Change& change : move) {
    for (const FlightId flight : (*strings_)[change.string].flights) changes_.push_back({flight, change.to});
  }
  for (const FleetId fleet : spares_.ids()) {
    most_aircraft_[fleet] = strings_->aircraft(fleet) - std::max(0, schedule.spare(fleet) - spares_[fleet]);
  }
  return lines_.splice(changes_, {most_aircraft_, most_harm, tries});
}

void RoutedLines::keep(const Schedule& schedule) {
  assert(lines_.plan() == strings_->plan_of(schedule.assignment()));
  for (const FleetId fleet : spares_.ids()) {
    spares_[fleet] = lines_.aircraft(fleet) - (strings_->aircraft(fleet) - schedule.spare(fleet));
    assert(spares_[fleet] >= 0);
  }
}

void RoutedLines::improve(const Schedule& schedule, double overdue_price) {
  [[maybe_unused]] const int kept = overdue();
  lines_.apply({});
  assert(overdue() == kept);
  lines_.steps += 4 * std::ssize(lines_.plan());
  for (const FleetId fleet : spares_.ids()) {
    lines_.improve(fleet, 1);
    const double cost = strings_->aircraft_cost(fleet);
    if (spares_[fleet] >= schedule.spare(fleet) || overdue_price * lines_.overdue(fleet) <= cost) continue;
    network::AircraftLines more = lines_.with_spare(fleet);
    if (overdue_price * (lines_.overdue(fleet) - more.overdue(fleet)) > cost) lines_ = std::move(more);
  }
  keep(schedule);
  late_ = lines_.overdue_flights({});
}

StringId RoutedLines::late_string(SearchRng& rng) const {
  return late_.empty() || overdue() == 0 ? StringId{} : strings_->string_of(late_[rng.below(count_of(late_))]);
}

Ticks RoutedLines::take_ticks() {
  return network::kTicksInALineStep * static_cast<double>(std::exchange(lines_.steps, 0));
}

}  // namespace skyloom::core::search
