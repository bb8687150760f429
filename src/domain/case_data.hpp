#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "domain/ids.hpp"
#include "domain/rule.hpp"
#include "domain/week.hpp"

namespace skyloom::core {

class Case;
struct Traffic;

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
  std::string city;
  double cost_per_day = 0;  ///< Paid on every day of the period, if the plan has any flight here.
  double cost_per_departure = 0;
};

/// The cabin with the most seats in the whole fleet, or the only one.
inline constexpr CabinId kMainCabin{0};

struct CabinSeats {
  CabinId cabin;
  double seats = 0;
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
  std::vector<CabinSeats> cabins;  ///< In the order listed. Empty if all its seats are in the main cabin.
  double fuel_per_hour = 0;        ///< In the unit that `fuel_price` prices.
};

enum class FlightStatus { mandatory, optional, candidate };

/// A positioning flight only moves its aircraft: it is in no itinerary, and never mandatory.
enum class FlightKind { passenger, positioning };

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
  FlightKind kind = FlightKind::passenger;
  int day = 0;                  ///< In a week, the local day of departure. See `dated` and `undated_name`.
  std::optional<FleetId> lock;  ///< The fleet that every plan must give it, which may be none.
  std::string proposal;         ///< Shared by the flights of one proposed round trip. It only groups them in results.
  Minutes shift = 0;            ///< How much later it leaves than in `CaseData::baseline`. `departure` includes it.
  bool charter = false;         ///< A passenger flight that no forecast sells.
  /// In a week in which the clocks change: the true offset from UTC at that end, if it is not the airport's.
  std::optional<Minutes> origin_clock;
  std::optional<Minutes> destination_clock;

  bool on_sale() const { return kind == FlightKind::passenger && !charter; }
  bool locked_in() const { return lock && *lock; }

  /// Whether it is a change from today if `fleet`, which may be none, flies it. To drop a positioning flight is none.
  bool changed_by(FleetId fleet) const { return fleet != today && (fleet || kind == FlightKind::passenger); }
  /// Counted from the start of the period in which it leaves.
  Minutes lands() const { return departure.minutes() + block; }
};

/// Whether travellers choose among the itineraries of one day, or of the whole week.
enum class Span { day, week };

/// Each cabin's itineraries are a market of their own. Outside the main cabin its name is `NAME:CABIN`.
struct Market {
  std::string name;
  std::optional<double> share;
  AirportId origin;  ///< This and the rest are a forecast's inputs, and may be absent.
  AirportId destination;
  std::optional<double> size;  ///< Travellers a day.
  std::optional<double> fare;
  int day = 0;                ///< In a week, 0 for a market that spans it.
  Days days = Days::every();  ///< Of a market that spans the week.
  std::optional<Span> span;   ///< None leaves it to the forecast.
  std::optional<DayFactors> day_factors;
  CabinId cabin = kMainCabin;
  std::optional<double> spread;  ///< In place of the case's.
  bool from_city = false;        ///< Whether `origin` stands for every airport of its city.
  bool to_city = false;
};

struct Itinerary {
  std::string name;
  MarketId market;
  std::vector<FlightId> flights;
  double fare = 0;    ///< Gross; `Case::net_fare` is what it earns.
  double demand = 0;  ///< With its day's factor applied.
  int day = 0;        ///< That of its first flight.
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

/// An aircraft is checked when it stays at one of its fleet's bases through the window, or for `duration` within it. Of
/// a fleet's several rows, each adds bases, and the least `every_days` holds.
struct Maintenance {
  std::vector<AirportId> airports;
  std::vector<FleetId> fleets;  ///< Empty for all.
  int every_days = 1;
  Window window{TimeOfDay(60), TimeOfDay(5 * 60)};  ///< Local time.
  std::optional<Minutes> duration;                  ///< At most a day. None for the whole window.
  bool any_time = false;                            ///< With a duration, there may be no window.
  std::optional<int> capacity;                      ///< The most checks in a day at each base, of all fleets together.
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
  PeriodTime departure;  ///< A week lists the flight once for each of its days.
  Minutes block = 0;
};

/// The `close_minutes` of `[qsi]` in a case that Skyloom makes. A case that states none has 0.
inline constexpr double kNewCaseCloseMinutes = 60;

struct CaseSettings {
  std::string name;
  std::string currency;
  std::string airline;
  std::string date;  ///< `YYYY-MM-DD`, or empty.
  double cost_per_passenger = 0;
  double cost_per_revenue = 0;
  std::map<std::string, double> qsi;  ///< The forecast's weights that the user set.
  std::optional<DayFactors> day_factors;
  std::string period;      ///< As `case.toml` spells it, for the reader and the writer alone: see `CaseData::period`.
  double spread = 0;       ///< The standard deviation of a market's demand, as a fraction of its mean.
  double correlation = 0;  ///< Between the logarithms of any two markets' demands.
  double fuel_price = 0;
  std::string distance_unit;  ///< `km`, `mi`, or empty for the first.
  /// The figures that nobody has checked, each with a sentence that every result repeats.
  std::map<std::string, std::string> guesses;

  double net_fare(double fare) const { return fare * (1 - cost_per_revenue) - cost_per_passenger; }
  bool in_miles() const { return distance_unit == "mi"; }
};

/// What the tables of a case say, with names resolved to ids.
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
  IdVector<CabinId, std::string> cabins;  ///< The main one first. Empty if the case names none.
  std::vector<Maintenance> maintenance;
  /// The case in which today's schedule is scored, if a scenario has moved, added or locked flights in this one. Its
  /// flights, markets and itineraries keep their ids here, where more of each may follow them.
  std::shared_ptr<const Case> baseline;
  std::shared_ptr<const Traffic> traffic;  ///< What was really carried, if that is known.

  /// Everything above but the markets, what refers to them, and the baseline. Demand is most of a case's size.
  CaseData without_demand() const {
    return {.settings = settings,
            .period = period,
            .airports = airports,
            .fleets = fleets,
            .flights = flights,
            .choices = choices,
            .rules = rules,
            .costs = costs,
            .turns = turns,
            .competitors = competitors,
            .cabins = cabins,
            .maintenance = maintenance,
            .traffic = traffic};
  }

  int days() const { return period / kDay; }
  bool weekly() const { return period == kWeek; }

  /// The airport's own turn time for a fleet, else the fleet's.
  Minutes turn(AirportId airport, FleetId fleet) const {
    for (const TurnOverride& row : turns) {
      if (row.airport == airport && row.fleet == fleet) return row.turn;
    }
    return fleets[fleet].turn;
  }

  /// What follows a market's name in that cabin.
  std::string cabin_suffix(CabinId cabin) const { return cabin == kMainCabin ? "" : ":" + cabins[cabin]; }
  /// As the tables have it: with neither its cabin nor its day.
  std::string_view listed_name(const Market& market) const {
    const std::string_view name = undated_name(market);
    return name.substr(0, name.size() - cabin_suffix(market.cabin).size());
  }

  /// The market's own, else the case's, else 1.
  double day_factor(const Market& market, int day) const {
    const std::optional<DayFactors>& factors = market.day_factors ? market.day_factors : settings.day_factors;
    return factors ? (*factors)[day] : 1;
  }
  /// The first of `departures`, some of which may be none, in the 24 hours from the landing of `landed`. Else none.
  FlightId first_departure(FlightId landed, std::span<const FlightId> departures) const {
    FlightId first;
    Minutes least = kDay;
    for (const FlightId id : departures) {
      const Minutes wait = id ? flights[id].departure.since(flights[landed].lands(), period) : kDay;
      if (wait >= least) continue;
      first = id;
      least = wait;
    }
    return first;
  }
};

}  // namespace skyloom::core
