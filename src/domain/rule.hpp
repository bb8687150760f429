#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/ids.hpp"
#include "domain/time.hpp"

namespace skyloom::core {

enum class RuleCount { departures, arrivals, seats, block_hours, changes, on_ground };

/// Bounds one sum over the period's flown flights that match every filter. An empty filter matches everything.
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

  /// How far `value` lies outside the bounds, or zero.
  double breach(double value) const {
    constexpr double kRounding = 1e-7;
    if (min && value < *min - kRounding) return *min - value;
    if (max && value > *max + kRounding) return value - *max;
    return 0;
  }
};

}  // namespace skyloom::core
