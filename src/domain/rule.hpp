#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "domain/ids.hpp"
#include "domain/week.hpp"

namespace skyloom::core {

enum class RuleCount {
  departures,
  arrivals,
  seats,
  block_hours,
  changes,
  on_ground,
  exceptions,
  imbalance,
  fleet_types,
  close_departures,
  time_exceptions,
  day_exceptions
};

/// Whether the count compares a flight's days, and so is always a week's.
inline bool compares_days(RuleCount count) {
  return count == RuleCount::exceptions || count == RuleCount::time_exceptions || count == RuleCount::day_exceptions;
}

/// An empty filter matches everything.
template <class Key>
bool passes_filter(const std::vector<Key>& filter, Key id) {
  return filter.empty() || std::ranges::find(filter, id) != filter.end();
}

/// What a rule holds for apart. A route is one direction, and a pair is both.
struct RuleEach {
  bool airport = false;
  bool route = false;
  bool pair = false;
  bool fleet = false;

  bool by_place() const { return airport || route || pair; }
};

/// Bounds one sum over the period's flown flights that match every filter. An empty filter matches everything.
/// A row of `rules.csv` that holds on each of its days apart is one dated rule for each.
struct Rule {
  std::string name;
  RuleCount count = RuleCount::departures;
  std::vector<AirportId> origins;
  std::vector<AirportId> destinations;
  std::vector<AirportId> airports;
  std::vector<FleetId> fleets;
  std::vector<FlightId> flights;
  std::optional<Window> window;  ///< Local time.
  std::optional<double> min;
  std::optional<double> max;
  std::optional<double> penalty;  ///< For each unit of breach; none for a hard rule.
  Days days = Days::every();      ///< The local days that it sums: of the departure, the arrival or the window's start.
  int day = 0;                    ///< The only one of `days` in a dated rule; 0 in a rule `per` week.
  RuleEach each;                  ///< Nothing in the rules of a `Case`, which are the instances.
  Minutes minutes = 0;            ///< For `close_departures`.

  /// How far `value` lies outside the bounds, or zero.
  double breach(double value) const {
    constexpr double kRounding = 1e-7;
    if (min && value < *min - kRounding) return *min - value;
    if (max && value > *max + kRounding) return value - *max;
    return 0;
  }
};

}  // namespace skyloom::core
