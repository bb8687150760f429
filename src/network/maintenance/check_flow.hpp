#pragma once

#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "lp/linear_model.hpp"
#include "network/maintenance/check_calendar.hpp"
#include "network/rotations.hpp"

namespace skyloom::core::network {

/// One fleet's routing within a model: a flow on its timelines, which are copied once for each day since the last
/// check. A check leads back to the first copy, and nothing leads beyond the last.
class CheckFlow {
 public:
  /// `flights` are those that the fleet may fly. The caller says how often each is flown.
  CheckFlow(lp::LinearModel& model, const Case& airline, const CheckCalendar& calendar, FleetId fleet,
            const std::vector<FlightId>& flights);

  const std::vector<lp::Term>& flown(FlightId flight) const { return flown_[flight]; }
  const std::vector<lp::Term>& aircraft() const { return aircraft_; }
  /// The columns of the checks at each base with a capacity, by the day of the period.
  using Bookings = std::map<std::pair<AirportId, int>, std::map<int, double>>;
  const Bookings& bookings() const { return bookings_; }
  /// Sets the fleet's connections from a whole solution.
  void follow(std::span<const double> values, Connections& connections) const;

 private:
  /// An airport and a minute of the period, or the departure of a through flight's later leg.
  using Place = std::tuple<AirportId, Minutes, FlightId>;
  struct Arc {
    int column = 0;
    int head = 0;  ///< A row.
    Minutes length = 0;
    FlightId flight;
    std::vector<int> dates;  ///< Of its checks.
    Minutes since = 0;
  };

  void add_flight(FlightId id, bool continues);
  void add_waits();
  /// One column for each age at which an aircraft can take it. `to` is at `until`, which may be in a later period.
  void add_arcs(const Place& from, const Place& to, Minutes until, CheckDates checks, FlightId flight = {});
  /// The same, for one choice among its checks.
  void add_columns(const Place& from, const Place& to, Minutes until, const std::vector<int>& dates, FlightId flight);
  Place pool(AirportId airport, Minutes time) const { return {airport, wrap(time, airline_.period()), {}}; }
  int row_of(const Place& place, int age);

  lp::LinearModel& model_;
  const Case& airline_;
  const CheckCalendar& calendar_;
  FleetId fleet_;
  int youngest_ = 0;  ///< An age is the day by UTC less the date of the last check.
  int oldest_ = 0;
  std::map<Place, int> first_rows_;
  std::map<int, std::vector<Arc>> leaving_;  ///< By row, with the flights first.
  IdVector<FlightId, std::vector<lp::Term>> flown_;
  std::vector<lp::Term> aircraft_;
  Bookings bookings_;
};

/// Keeps the checks of all these fleets together within each base's capacity.
void add_capacity_rows(lp::LinearModel& model, const CheckCalendar& calendar, std::span<const CheckFlow> flows);

}  // namespace skyloom::core::network
