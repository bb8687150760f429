#pragma once

#include <span>
#include <utility>
#include <vector>

#include "domain/meter.hpp"
#include "search/problem/rule_ledger.hpp"
#include "search/problem/timeline.hpp"
#include "search/support/rng.hpp"

namespace skyloom::core::search {

struct Change {
  StringId string;
  FleetId from;
  FleetId to;
};

using Move = std::vector<Change>;

/// A plan under change: each fleet's timeline at each airport, and the plan's cost and flyability, kept up to date.
class Schedule {
 public:
  Schedule(const FlightStrings& strings, const Assignment& assignment);

  const FlightStrings& strings() const { return strings_; }
  const Assignment& assignment() const { return assignment_; }
  FleetId fleet_of(StringId string) const { return assignment_[string]; }
  bool flyable() const { return faults_ == 0 && rules_.broken_rules() == 0; }
  bool flyable_but_for_rules() const { return faults_ == 0; }
  /// Of the hard rules and choices, in flights or aircraft. The least breach of one counts as a part of a flight.
  double breach() const { return rules_.broken_rules() == 0 ? 0 : rules_.hard_breach() + 0.25 * rules_.broken_rules(); }
  /// Of flights, aircraft, the soft rules' penalties, the changes from the anchor and the missing nights.
  double cost() const { return cost_ + rules_.penalties() + change_price_ * changes_ + quota_penalties(); }
  double quota_penalties() const;
  /// Of a fleet that has a `CheckQuota`.
  double surplus_nights(FleetId fleet) const { return surplus_nights_[fleet]; }
  bool lacks_nights(FleetId fleet) const { return missing_nights(fleet) > 0; }
  /// For debug builds: whether the moves so far have left the figures that a count from nothing gives.
  bool agrees_with_recount() const;

  /// The most that one move could save of what no string's value shows: an aircraft, or a penalty that no LP row has.
  double unseen_cost() const { return unseen_cost_; }

  /// A random string to or from an airport at which an `on_ground` rule is broken, if there is one.
  StringId string_near_breach(SearchRng& rng) const;

  int spare(FleetId fleet) const { return strings_.aircraft(fleet) - used_[fleet]; }
  double row_sum(int row) const { return rules_.row_sum(row); }
  const Timeline& timeline(FleetId fleet, AirportId airport) const {
    return stations_[station(fleet, airport)].timeline;
  }

  /// Whether every string still has the fleet that the move takes it from.
  bool admits(std::span<const Change> move) const;
  /// Whether the side rows' hard bounds would hold after the move. It is far quicker than making it.
  bool rows_allow(std::span<const Change> move);
  void apply(std::span<const Change> move);
  void revert(std::span<const Change> move);

  Ticks ticks = 0;

 private:
  struct Station {
    FleetId fleet;
    AirportId airport;
    Timeline timeline;
    bool stale = false;
    std::vector<std::pair<RuleId, int>> stays;  ///< Each `on_ground` rule that it counts for, and by how much.
  };

  int station(FleetId fleet, AirportId airport) const { return (fleet.index() + 1) * airports_ + airport.index(); }
  double missing_nights(FleetId fleet) const;
  void watch_ground_rules();
  void move_string(StringId string, FleetId fleet);
  void book(StringId string, FleetId fleet, int sign);
  void book_changes(StringId string, FleetId fleet, int sign);
  void edit_station(int index, const TimelineEvent& event, int sign);
  void add_aircraft(FleetId fleet, int count);
  void add_stays(RuleId rule, int count);
  void book_stay_breach(const Rule& rule, double before, double after);
  void recount();
  void recount_stays(int index);

  const FlightStrings& strings_;
  int airports_;
  Assignment assignment_;
  Plan plan_;
  std::vector<Station> stations_;
  std::vector<int> stale_;
  IdVector<FleetId, int> used_;
  IdVector<FleetId, double> surplus_nights_;  ///< Empty without quotas.
  RuleLedger rules_;
  IdVector<RuleId, int> stays_;
  IdVector<AirportId, std::vector<FlightId>> flights_at_;  ///< If there are `on_ground` rules.
  int faults_ = 0;
  double cost_ = 0;
  double unseen_cost_ = 0;
  double change_price_ = 0;               ///< Of an anchor that binds.
  IdVector<SeriesId, int> changed_days_;  ///< Empty without one.
  int changes_ = 0;
};

}  // namespace skyloom::core::search
