#pragma once

#include <array>
#include <string>
#include <utility>

#include "domain/case_data.hpp"

namespace skyloom::core::demand {

/// The quality of service index: what an itinerary weighs, where a nonstop by day weighs 1. See
/// docs/reference/forecast.md.
/// `outside`, `two_stop_below` and `max_connections` are for each day of the period.
struct QsiWeights {
  double through = 0.3;  ///< For each stop on the same aircraft.
  double one_stop = 0.1;
  double two_stop = 0.01;
  double hour_lost = 0.7;  ///< For each hour beyond the market's least flying time.
  double night = 0.4;      ///< For a departure at 02:00, rising to 1 four hours either side.
  double outside = 0.1;    ///< Not flying, or flying with an airline that is not listed.
  double min_connect_minutes = 35;
  double max_connect_minutes = 240;
  double max_detour = 1.6;
  double max_stops = 2;
  double two_stop_below = 4;
  double max_connections = 30;
  double close_minutes = 0;  ///< See `departure_pull`.

  static constexpr std::size_t kHourKnots = 8;
  std::array<double, kHourKnots> hours{};  ///< The logarithms of `hour_0`, `hour_3` and so on.
  static std::string hour_key(std::size_t knot);
  /// The knot at or before a time, and how far that time is on to the next.
  static std::pair<std::size_t, double> between_knots(TimeOfDay time);

  /// The defaults, overridden by the case's `[qsi]`. Throws `InputError` for an unknown key or a value out of range.
  static QsiWeights of(const CaseSettings& settings);

  double service(int through_stops, int connections) const;
  double timing(TimeOfDay local_departure, Minutes lost) const;
  Minutes min_connect(const Airport& airport) const;
};

double great_circle_km(const Coordinates& from, const Coordinates& to);

}  // namespace skyloom::core::demand
