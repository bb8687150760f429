#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/case_data.hpp"
#include "domain/plan.hpp"

namespace skyloom::core {

/// One cabin of one flight: seats that are sold at one price, with a capacity for each fleet.
struct SeatPool {
  FlightId flight;
  CabinId cabin = kMainCabin;
};

/// One flight on each of its days. In a daily case, each flight is a series of its own.
struct Series {
  std::string name;  ///< Undated.
  std::vector<FlightId> flights;
};

/// A chain of flights in one market, and the fare products that share it.
struct Path {
  MarketId market;
  std::vector<FlightId> flights;
  std::vector<ItineraryId> itineraries;
  double demand = 0;
  std::vector<PoolId> pools;  ///< Where its travellers sit on each flight.
};

struct MarketContent {
  std::vector<PathId> paths;
  std::vector<ItineraryId> itineraries;
  double demand = 0;        ///< T: with the whole master list flown.
  double rival_weight = 0;  ///< c = T(1 - s)/s, or zero without a share.
};

/// A frozen case and what follows from it. The data must be consistent: the readers see to that.
class Case {
 public:
  explicit Case(CaseData data);

  const CaseData& data() const { return data_; }
  Minutes period() const { return data_.period; }
  bool weekly() const { return data_.weekly(); }
  const IdVector<AirportId, Airport>& airports() const { return data_.airports; }
  const IdVector<FleetId, Fleet>& fleets() const { return data_.fleets; }
  const IdVector<FlightId, Flight>& flights() const { return data_.flights; }
  const IdVector<MarketId, Market>& markets() const { return data_.markets; }
  const IdVector<ItineraryId, Itinerary>& itineraries() const { return data_.itineraries; }
  /// See `rule_instances`. These are what a `RuleId` counts, and not `data().rules`.
  const IdVector<RuleId, Rule>& rules() const { return rules_; }
  const IdVector<SeriesId, Series>& series() const { return series_; }
  const IdVector<PathId, Path>& paths() const { return paths_; }
  const IdVector<PoolId, SeatPool>& pools() const { return pools_; }
  /// At least the main one.
  IdRange<CabinId> cabins() const { return cabin_seats_.ids(); }
  bool has_maintenance() const { return !data_.maintenance.empty(); }
  bool has_cabins() const { return cabin_seats_.size() > 1; }

  /// One for each cabin.
  const std::vector<PoolId>& pools_of(FlightId flight) const { return pools_of_[flight]; }
  PoolId pool(FlightId flight, CabinId cabin) const {
    return pools_of_[flight][static_cast<std::size_t>(cabin.index())];
  }
  /// One for each leg.
  const std::vector<PoolId>& pools_of(ItineraryId itinerary) const { return paths_[path_of_[itinerary]].pools; }
  double seats(CabinId cabin, FleetId fleet) const { return cabin_seats_[cabin][fleet]; }
  double seats(PoolId pool, FleetId fleet) const { return seats(pools_[pool].cabin, fleet); }
  /// Zero where the flight is not flown.
  IdVector<PoolId, double> seats(const Plan& plan) const;

  const MarketContent& content(MarketId market) const { return contents_[market]; }
  double spread(MarketId market) const { return data_.markets[market].spread.value_or(data_.settings.spread); }
  /// Whether any market's demand is random.
  bool has_spread() const;
  SeriesId series_of(FlightId flight) const { return series_of_[flight]; }
  PathId path_of(ItineraryId itinerary) const { return path_of_[itinerary]; }
  const std::vector<PathId>& paths_on(FlightId flight) const { return paths_on_[flight]; }
  const std::vector<FlightId>& alternatives(ChoiceId choice) const { return alternatives_[choice]; }

  /// None where the fleet may not fly the flight.
  std::optional<double> cost(FlightId flight, FleetId fleet) const { return costs_[pair(flight, fleet)]; }
  /// The cost of a flight that has none listed, whatever the fleet's range, before its airport's charge.
  double unlisted_cost(FleetId fleet, Minutes block) const {
    const Fleet& row = data_.fleets[fleet];
    return row.cost_per_hour.value_or(0) * block / 60 + row.cost_per_departure + fuel_cost(fleet, block);
  }
  /// What an airport that is served costs for the whole period.
  double station_cost(AirportId airport) const { return data_.airports[airport].cost_per_day * data_.days(); }
  /// The part of `cost` that is fuel.
  double fuel_cost(FleetId fleet, Minutes block) const {
    return data_.fleets[fleet].fuel_per_hour * data_.settings.fuel_price * block / 60;
  }
  /// What one aircraft in use costs for the whole period.
  double aircraft_cost(FleetId fleet) const { return data_.fleets[fleet].cost_per_aircraft * data_.days(); }
  /// When the aircraft can leave again, counted from the start of the period in which the flight leaves.
  Minutes ready(FlightId flight, FleetId fleet) const { return ready_[pair(flight, fleet)]; }
  double net_fare(ItineraryId itinerary) const { return data_.settings.net_fare(data_.itineraries[itinerary].fare); }

  /// True for a mandatory flight with no alternative, and for one that is locked to a fleet.
  bool must_fly(FlightId flight) const;
  /// True if exactly one of the alternatives must fly.
  bool must_fly(ChoiceId choice) const;

  TimeOfDay local_departure(FlightId flight) const;
  TimeOfDay local_arrival(FlightId flight) const;
  /// The day on the clock of an airport, from 1 for Monday. A daily case has only that day.
  int local_day(AirportId airport, Minutes time) const {
    return PeriodTime(time, period()).local_day(data_.airports[airport].utc_offset, period()) + 1;
  }

  /// The planners' schedule, if any flight has a fleet.
  const std::optional<Plan>& today() const { return today_; }
  /// Where today's schedule is scored. See `CaseData::baseline`.
  const Case& baseline() const { return data_.baseline ? *data_.baseline : *this; }
  Plan empty_plan() const { return Plan(data_.flights.size()); }
  /// For each path, whether all its flights are flown.
  IdVector<PathId, char> offered(const Plan& plan) const;

 private:
  std::size_t pair(FlightId flight, FleetId fleet) const {
    return static_cast<std::size_t>(flight.index()) * data_.fleets.size() + static_cast<std::size_t>(fleet.index());
  }
  void derive_series();
  void derive_pools();
  void derive_paths();
  void derive_costs();
  void derive_ready_times();

  CaseData data_;
  IdVector<RuleId, Rule> rules_;
  IdVector<SeriesId, Series> series_;
  IdVector<FlightId, SeriesId> series_of_;
  IdVector<CabinId, IdVector<FleetId, double>> cabin_seats_;
  IdVector<PoolId, SeatPool> pools_;
  IdVector<FlightId, std::vector<PoolId>> pools_of_;
  IdVector<PathId, Path> paths_;
  IdVector<MarketId, MarketContent> contents_;
  IdVector<ItineraryId, PathId> path_of_;
  IdVector<FlightId, std::vector<PathId>> paths_on_;
  IdVector<ChoiceId, std::vector<FlightId>> alternatives_;
  std::vector<std::optional<double>> costs_;
  std::vector<Minutes> ready_;
  std::optional<Plan> today_;
};

}  // namespace skyloom::core
