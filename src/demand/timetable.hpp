#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "demand/qsi.hpp"
#include "domain/cities.hpp"

namespace skyloom::core::demand {

/// An origin and a destination.
using Ends = std::pair<AirportId, AirportId>;

inline Ends ends_of(const Flight& flight) { return {flight.origin, flight.destination}; }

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
  AirportId origin;

  std::span<const FlightId> flights() const { return std::span(legs).first(count); }
  bool operator==(const Journey&) const = default;
};

/// One airline's passenger flights, indexed by route. It refers to its arguments.
class Timetable {
 public:
  Timetable(const IdVector<FlightId, Flight>& flights, const CaseData& data, const QsiWeights& weights);

  /// Every journey within the limits on connection time, stops and, where airports have positions, detour.
  std::vector<Journey> journeys(AirportId origin, AirportId destination) const;
  std::vector<Journey> journeys(const MarketEnds& ends) const;
  /// Appends the ends of every journey on a flight. It may append more, and repeats some.
  void reach(FlightId id, std::vector<Ends>& found) const;
  /// The same for each flight of `route` that leaves at `departure`, or so near it as to share its pull.
  void reach(Ends route, PeriodTime departure, std::vector<Ends>& found) const;
  double pull(FlightId id) const { return pulls_[id]; }
  /// Call it when that flight's time has changed.
  void refresh(FlightId id);

 private:
  struct Route {
    AirportId to;
    double km = 0;                  ///< Zero if unknown.
    std::vector<FlightId> flights;  ///< In order of departure.
  };

  const Route* route(AirportId from, AirportId to) const;
  void put_in_order(Route& served);
  bool connects(FlightId in, FlightId out) const;
  void reach_back(std::vector<FlightId>& legs, std::vector<Ends>& found) const;
  void reach_on(std::vector<FlightId>& legs, std::vector<Ends>& found) const;
  double km(AirportId from, AirportId to) const;
  void extend(const Journey& start, std::span<const Route* const> routes, bool same_aircraft,
              std::vector<Journey>& found) const;

  /// `start` and then `id`, after `wait`. None if that takes two flights of one choice.
  std::optional<Journey> with_leg(Journey start, FlightId id, Minutes wait) const;

  const IdVector<FlightId, Flight>& flights_;
  const CaseData& data_;
  const QsiWeights& weights_;
  IdVector<AirportId, std::vector<Route>> routes_from_;  ///< In order of `to`.
  IdVector<AirportId, std::vector<FlightId>> arrivals_;
  IdVector<AirportId, char> starts_two_stop_through_;
  IdVector<FlightId, double> pulls_;
  IdVector<FlightId, double> km_;
};

}  // namespace skyloom::core::demand
