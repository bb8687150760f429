#pragma once

#include <set>
#include <span>
#include <vector>

#include "domain/timeline.hpp"
#include "network/rules/grouped_count.hpp"

namespace skyloom::core::network {

/// Changed flights that cannot be parted: one flight, or several that `next` or a choice ties together.
struct TiedChange {
  struct Shift {
    int timeline = 0;
    int surplus = 0;  ///< Never zero.
  };

  std::vector<FlightId> flights;
  std::vector<Shift> shifts;  ///< What it does to the balance.
};

/// Positions in `ChangeTrial::changes`.
using ChangeSet = std::vector<int>;

/// Today's schedule with some of a plan's changes made, both being flyable. It rechecks only what a change touches.
class ChangeTrial {
 public:
  ChangeTrial(const Case& airline, const Plan& plan);

  const std::vector<TiedChange>& changes() const { return changes_; }
  std::size_t timeline_count() const { return timelines_.size(); }

  /// Makes each of these changes, or undoes it if it is made.
  void toggle(std::span<const int> changes);
  /// How far the schedule is from flyable, roughly in aircraft and flights; zero if it is flyable.
  double excess();
  /// The excess with these changes toggled.
  double excess_with(std::span<const int> changes);

 private:
  struct Tally {
    int limit = 0;
    double amount = 0;
  };
  /// A fleet's aircraft or a hard rule's count.
  struct Limit {
    Rule bounds;
    double value = 0;
    double unit = 1;
  };
  /// One group of a grouped count, and what it now adds to its limit.
  struct WatchedGroup {
    int limit = 0;
    GroupForm form = GroupForm::distance;
    CountGroup group;
    double amount = 0;
  };
  struct TimelineState {
    Timeline of_either;          ///< With the flights of both today and the plan.
    std::vector<int> watchers;   ///< The `on_ground` limits.
    std::vector<Tally> tallies;  ///< What it now adds to the limits.
    int surplus = 0;
    bool stale = true;
  };

  void collect_changes();
  void add_aircraft_limits();
  void add_rule_limit(const Rule& rule);
  void recount(TimelineState& state);
  void recount(WatchedGroup& watched);

  const Case& airline_;
  const Plan& today_;
  const Plan& plan_;
  Plan current_;
  std::vector<TimelineState> timelines_;
  std::vector<int> stale_;
  std::vector<TiedChange> changes_;
  std::vector<std::vector<int>> touched_;           ///< The timelines of each change.
  IdVector<FlightId, std::vector<Tally>> effects_;  ///< Of making a flight's change, apart from its timelines.
  std::vector<Limit> limits_;                       ///< The fleets come first.
  std::vector<WatchedGroup> groups_;
  IdVector<FlightId, std::set<std::size_t>> groups_of_;
  int imbalance_ = 0;
  Timeline scratch_;
};

}  // namespace skyloom::core::network
