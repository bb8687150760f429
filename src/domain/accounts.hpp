#pragma once

#include <optional>

#include "domain/ids.hpp"

namespace skyloom::core {

/// Sums over some flown flights, and the unit figures that follow. Distances are in the case's `distance_unit`.
/// A figure is none where it would divide by zero, or needs the coordinates of an airport that has none.
struct Account {
  int flights = 0;
  int passenger_flights = 0;  ///< Without the positioning flights.
  int unmeasured = 0;         ///< Passenger flights whose distance is not known.
  double block_hours = 0;
  double seats = 0;
  double boardings = 0;
  double connecting = 0;  ///< Boardings of those who change aircraft on their journey.
  double distance = 0;
  double seat_distance = 0;
  double passenger_distance = 0;
  double revenue = 0;         ///< Fares prorated by block time.
  double beyond_revenue = 0;  ///< For a pair of airports: what its passengers pay on the flights of others.
  double cost = 0;            ///< With fuel and, for a fleet or the airline, aircraft.
  double fuel_cost = 0;
  double aircraft_days = 0;  ///< Zero for a pair of airports.

  using Figure = std::optional<double>;

  double contribution() const { return revenue - cost; }
  Figure ask() const { return measured(seat_distance); }
  Figure rpk() const { return measured(passenger_distance); }
  Figure load_factor() const { return ratio(boardings, seats); }
  Figure rpk_load_factor() const { return ratio(rpk(), seat_distance); }
  Figure yield() const { return ratio(measured(revenue), passenger_distance); }
  Figure rask() const { return ratio(measured(revenue), seat_distance); }
  Figure cask() const { return ratio(measured(cost), seat_distance); }
  Figure margin() const { return ratio(contribution(), revenue); }
  Figure stage_length() const { return ratio(measured(distance), passenger_flights); }
  Figure utilisation() const { return ratio(block_hours, aircraft_days); }
  Figure connecting_share() const { return ratio(connecting, boardings); }

 private:
  Figure measured(double value) const { return unmeasured == 0 ? Figure(value) : std::nullopt; }
  static Figure ratio(Figure part, double whole) { return part && whole > 0 ? Figure(*part / whole) : std::nullopt; }
};

/// The fleets add up to the airline. So do the pairs of `AirportPairs` and the positioning flights, aircraft aside.
struct Accounts {
  Account airline;
  IdVector<FleetId, Account> fleets;
  IdVector<PairId, Account> pairs;
  Account positioning;
};

/// The contribution that a plan loses if some flights go and nothing else changes.
struct NetworkValue {
  double value = 0;
  bool exact = false;  ///< Whether the plan was scored without them. Otherwise it is an estimate.
};

/// None for what the plan does not fly. Both are empty where there are no values.
struct NetworkValues {
  IdVector<PairId, std::optional<NetworkValue>> pairs;
  IdVector<FlightId, std::optional<NetworkValue>> flights;
};

}  // namespace skyloom::core
