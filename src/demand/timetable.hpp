#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "demand/qsi.hpp"

namespace skyloom::core::demand {

/// A way through one airline's timetable, of up to three flights.
struct Journey {
  std::array<FlightId, 3> legs;
  int count = 0;
  int connections = 0;  ///< Stops with a change of aircraft.
  PeriodTime departure;
  int day = 1;  ///< The local day of departure.
  Minutes flying = 0;
  Minutes elapsed = 0;
  double pull = 1;  ///< The product of its flights' `departure_pull`.

  std::span<const FlightId> flights() const { return std::span(legs).first(count); }
  bool operator==(const Journey&) const = default;
};

/// One airline's passenger flights, indexed by route. It refers to its arguments.
class Timetable {
 public:
  /// For `first_added`, see `departure_pull`.
  Timetable(const IdVector<FlightId, Flight>& flights, const CaseData& data, const QsiWeights& weights,
            FlightId first_added = {});

  /// Every journey within the limits on connection time, stops and, where airports have positions, detour.
  std::vector<Journey> journeys(AirportId origin, AirportId destination) const;

 private:
  struct Route {
    AirportId to;
    double km = 0;                  ///< Zero if unknown.
    std::vector<FlightId> flights;  ///< In order of departure.
  };

  const Route* route(AirportId from, AirportId to) const;
  double km(AirportId from, AirportId to) const;
  void extend(const Journey& start, std::span<const Route* const> routes, bool same_aircraft,
              std::vector<Journey>& found) const;

  /// `start` and then `id`, after `wait`. None if that takes two flights of one choice.
  std::optional<Journey> with_leg(Journey start, FlightId id, Minutes wait) const;

  const IdVector<FlightId, Flight>& flights_;
  const CaseData& data_;
  const QsiWeights& weights_;
  IdVector<AirportId, std::vector<Route>> routes_from_;  ///< In order of `to`.
  IdVector<AirportId, char> served_;
  IdVector<AirportId, char> starts_two_stop_through_;
  IdVector<FlightId, double> pulls_;
};

}  // namespace skyloom::core::demand
