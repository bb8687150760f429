#pragma once

#include <optional>
#include <vector>

#include "network/maintenance/aircraft_lines.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// The lines of flying of a schedule under change, so that each move can pay for the checks that it makes late.
class RoutedLines {
 public:
  /// The lines must be those of the schedule's plan.
  RoutedLines(const Schedule& schedule, network::AircraftLines lines);

  int overdue() const { return lines_.overdue({}); }
  const network::AircraftLines& lines() const { return lines_; }

  /// Follows a move that the schedule has just made, and returns what that adds to the days overdue. If that would be
  /// over `most_harm`, it returns none and stays as it was. Otherwise `keep` or `take_back` must come next.
  std::optional<int> follow(const Move& move, const Schedule& schedule, int most_harm, int tries);
  void keep(const Schedule& schedule);
  void take_back() { lines_.unsplice(); }

  /// Searches all late lines, and gives a fleet an unused aircraft if that pays at this price of a day overdue.
  void improve(const Schedule& schedule, double overdue_price);
  /// A random one of those that were on late lines at the last `improve`. None if there were none.
  StringId late_string(SearchRng& rng) const;

  /// Its work since the last call.
  Ticks take_ticks();

 private:
  const FlightStrings* strings_;
  network::AircraftLines lines_;
  IdVector<FleetId, int> spares_;  ///< The aircraft that the lines have beyond the schedule's fewest.
  IdVector<FleetId, int> most_aircraft_;
  std::vector<network::NewFleet> changes_;
  std::vector<FlightId> late_;
};

}  // namespace skyloom::core::search
