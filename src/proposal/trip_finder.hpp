#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "network/stations.hpp"
#include "proposal/leg_values.hpp"
#include "proposal/routes.hpp"
#include "proposal/rule_room.hpp"
#include "search/aircraft_prices.hpp"

namespace skyloom::core::proposal {

/// What a trip's aircraft could earn elsewhere while it is away from its base on one day.
double aircraft_charge(const Case& airline, const search::AircraftPrices& prices, const Trip& trip, int day);

/// Finds the best trip on a route, at one plan's prices. It refers to its arguments.
class TripFinder {
 public:
  /// `listed` are the trips that stay in the case, which new ones must keep clear of.
  TripFinder(const OpenMarkets& open, const ExtendedCase& extended, const Evaluation& plan,
             const search::AircraftPrices& aircraft, std::span<const Trip> listed);

  /// Tries departures `step` minutes apart, but no trip like one that was `withdrawn`. If none pays, it has no days.
  Trip best_on(const Route& route, Minutes step, std::span<const Trip> withdrawn);
  /// Later trips compete with this one, connect with it, and keep clear of it.
  void accept(const Trip& trip);

  /// The work done since this was last called.
  Ticks take_ticks();

 private:
  /// One leg at one time of day.
  struct Slot {
    Minutes departure = 0;
    /// By the route's fleet: revenue less cost and rules' charges, and with the aircraft's worth at the base.
    std::vector<ByDay<double>> values;
  };

  std::vector<Slot> slots(const Route& route, const RuleRoom::OnRoute& rules, bool back, Minutes step);
  Trip best_times(const Route& route, const RuleRoom::OnRoute& rules, Minutes step, std::span<const Trip> withdrawn);
  Trip best_days(const Route& route, Minutes step, std::span<const Trip> withdrawn);
  double cost_of(const Flight& flight, FleetId fleet) const;
  void choose_days(Trip& trip, const RuleRoom::OnRoute& rules);
  /// Studies a flight. False if it leaves too near another.
  bool study(const Flight& flight, const RuleRoom::OnRoute& rules);
  void sell(const Trip& trip, int day, const RuleRoom::OnRoute& rules);
  void list(const Flight& flight);
  /// Where travellers can wait for another day, a solve would scatter a route's days over two trips. So it gets one.
  void close_if_thin(const Route& route);

  const OpenMarkets& open_;
  const Case& airline_;
  const search::AircraftPrices& aircraft_;
  Minutes close_;
  OperatingHours hours_;
  LegValues values_;
  RuleRoom room_;
  network::StationBill stations_;
  std::map<std::pair<AirportId, AirportId>, std::vector<PeriodTime>> departures_;
  std::set<std::pair<AirportId, AirportId>> closed_;
  double pairings_ = 0;
  Ticks charged_ = 0;
};

}  // namespace skyloom::core::proposal
