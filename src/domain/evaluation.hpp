#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/accounts.hpp"
#include "domain/plan.hpp"
#include "domain/time.hpp"

namespace skyloom::core {

struct RuleOutcome {
  double count = 0;
  double breach = 0;
  double penalty = 0;  ///< Zero for a hard rule, whose breach is a fault.
};

/// Where and when a plan breaks. Each part is none where it does not apply.
struct Break {
  FleetId fleet;
  AirportId airport;
  std::optional<PeriodTime> time;
  FlightId flight;
};

/// Whether a plan can be flown, and with how many aircraft.
struct Flyability {
  IdVector<FleetId, int> aircraft;
  IdVector<RuleId, RuleOutcome> rules;
  std::vector<std::string> faults;  ///< Every reason that it cannot be flown, in a planner's words.
  int exceptions = 0;               ///< The dated flights that are flown by another fleet than their series' commonest.
  std::optional<bool> routed;       ///< Whether every check is made. None without maintenance, or without balance.
  int aircraft_for_checks = 0;      ///< Of `aircraft`, those that only maintenance calls for.
  std::vector<Break> breaks;        ///< One for each of `faults`.

  bool flyable() const { return faults.empty(); }
};

/// What one aircraft flies in one period.
struct Rotation {
  FleetId fleet;
  std::vector<FlightId> flights;  ///< In order. Empty for a period spent on the ground or still in the air.
  AirportId starts_at;
  int tomorrow = 0;  ///< The index of the rotation that this aircraft flies next.
};

/// A maintenance check where a flight lands. Its times count from the start of the period in which that flight leaves.
struct Check {
  FlightId after;
  Minutes opens = 0;
  Minutes closes = 0;
};

struct ItineraryTraffic {
  double demand = 0;      ///< For this schedule.
  double carried = 0;     ///< Everyone who boards it: demand - spilled + recaptured.
  double spilled = 0;     ///< Of its own demand, those who do not board it.
  double recaptured = 0;  ///< Of those who board it, those who asked for another.
};

/// Travellers offered another itinerary of their market.
struct Redirection {
  ItineraryId from;  ///< None where the market's spill is pooled, and has no one source.
  ItineraryId to;
  double sent = 0;
  double boarded = 0;
};

/// The optimum of the passenger mix model, at net fares.
struct Mix {
  double revenue = 0;
  double recaptured_revenue = 0;
  IdVector<ItineraryId, ItineraryTraffic> itineraries;
  std::vector<Redirection> redirections;
  IdVector<PoolId, double> seat_prices;  ///< What one more seat would earn; zero if not flown.
};

struct FlightTraffic {
  double seats = 0;
  double passengers = 0;
  double spill = 0;    ///< Summed over the offered itineraries that use the flight.
  double revenue = 0;  ///< Fares prorated by block time.
  double cost = 0;
};

/// One cabin, over all flights.
struct CabinTraffic {
  double seats = 0;
  double passengers = 0;  ///< Journeys.
  double boardings = 0;
  double spilled = 0;
  double revenue = 0;

  double load_factor() const { return seats > 0 ? boardings / seats : 0; }
};

/// A plan and all its judged figures.
struct Evaluation {
  Plan plan;
  Flyability flyability;
  std::vector<Rotation> rotations;  ///< Empty unless the aircraft balance.
  Mix mix;
  IdVector<FlightId, FlightTraffic> flights;
  int flights_flown = 0;
  double flight_cost = 0;
  double aircraft_cost = 0;
  double penalties = 0;
  double passengers = 0;                  ///< Journeys, not boardings.
  double spilled = 0;                     ///< Travellers who do not board their first choice.
  double recaptured = 0;                  ///< Of those, the ones who board another.
  double load_factor = 0;                 ///< Boardings over seats.
  IdVector<PoolId, FlightTraffic> pools;  ///< Each flight's figures by cabin. The cost is not divided.
  IdVector<CabinId, CabinTraffic> cabins;
  std::vector<Check> checks;         ///< Those of `rotations`, by flight.
  std::optional<Accounts> accounts;  ///< Only in a result that is handed to the user.
  double station_cost = 0;           ///< The `cost_per_day` of the airports that it serves.

  double cost() const { return flight_cost + aircraft_cost + station_cost; }
  double contribution() const { return mix.revenue - cost(); }
  double objective() const { return contribution() - penalties; }
};

}  // namespace skyloom::core
