#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "domain/ids.hpp"
#include "domain/rule.hpp"
#include "domain/time.hpp"

namespace skyloom::core {

struct Coordinates {
  double latitude = 0;
  double longitude = 0;
};

struct Airport {
  std::string name;
  Minutes utc_offset = 0;  ///< On the case's date, where it came from `timezone`.
  std::string timezone;
  std::optional<Coordinates> position;
  std::optional<Minutes> min_connect;
  std::string iata;
};

struct Fleet {
  std::string name;
  int aircraft = 0;
  double seats = 0;
  Minutes turn = 0;
  std::optional<double> cost_per_hour;
  double cost_per_departure = 0;
  std::optional<Minutes> max_block;
  double cost_per_aircraft = 0;  ///< For one day.
  std::string iata;
};

enum class FlightStatus { mandatory, optional, candidate };

struct Flight {
  std::string name;
  AirportId origin;
  AirportId destination;
  PeriodTime departure;
  Minutes block = 0;
  FlightStatus status = FlightStatus::mandatory;
  FleetId today;  ///< None if it is not flown today.
  FlightId next;  ///< The through flight that the same aircraft must fly next.
  ChoiceId choice;
  std::string number;

  /// Counted from the start of the period in which it leaves.
  Minutes lands() const { return departure.minutes() + block; }
};

struct Market {
  std::string name;
  std::optional<double> share;
  AirportId origin;  ///< This and the rest are a forecast's inputs, and may be absent.
  AirportId destination;
  std::optional<double> size;  ///< Travellers a day.
  std::optional<double> fare;
};

struct Itinerary {
  std::string name;
  MarketId market;
  std::vector<FlightId> flights;
  double fare = 0;  ///< Gross; `Case::net_fare` is what it earns.
  double demand = 0;
};

struct CostOverride {
  FlightId flight;
  FleetId fleet;
  std::optional<double> cost;  ///< None means forbidden.
};

struct TurnOverride {
  AirportId airport;
  FleetId fleet;
  Minutes turn = 0;
};

struct Recapture {
  ItineraryId from;
  ItineraryId to;
  double rate = 0;
};

/// `itinerary` gains `change` travellers when every one of `dropped` is unoffered.
struct Correction {
  std::vector<ItineraryId> dropped;
  ItineraryId itinerary;
  double change = 0;
};

struct CompetitorFlight {
  std::string airline;
  AirportId origin;
  AirportId destination;
  PeriodTime departure;
  Minutes block = 0;
};

struct CaseSettings {
  std::string name;
  std::string currency;
  std::string airline;
  std::string date;  ///< `YYYY-MM-DD`, or empty.
  double cost_per_passenger = 0;
  double cost_per_revenue = 0;
  std::map<std::string, double> qsi;  ///< The forecast's weights that the user set.
};

/// What the tables of a case say, with names resolved to ids. A scenario is an edited copy.
struct CaseData {
  CaseSettings settings;
  Minutes period = kDay;  ///< Whole days, after which the schedule repeats.
  IdVector<AirportId, Airport> airports;
  IdVector<FleetId, Fleet> fleets;
  IdVector<FlightId, Flight> flights;
  IdVector<ChoiceId, std::string> choices;
  IdVector<MarketId, Market> markets;
  IdVector<ItineraryId, Itinerary> itineraries;
  IdVector<RuleId, Rule> rules;
  std::vector<CostOverride> costs;
  std::vector<TurnOverride> turns;
  std::vector<Recapture> recapture;
  std::vector<Correction> corrections;
  std::vector<CompetitorFlight> competitors;

  int days() const { return period / kDay; }
};

}  // namespace skyloom::core
