#pragma once

#include <span>
#include <vector>

#include "lp/solver.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// The aircraft LP over some changes to a schedule, with all other strings fixed.
class ChangeLp {
 public:
  explicit ChangeLp(const Schedule& schedule)
      : schedule_(schedule), strings_(schedule.strings()), solver_(lp::LinearModel{}) {}

  /// The first columns are the options, of which those of one string must stand together. Aircraft and soft rules have
  /// their costs, and the options' own profits are left to the caller. With a `repair_reward` all rules are soft.
  lp::LinearModel formulate(std::vector<Change> options, double repair_reward);
  /// Takes that model, to which the caller may have added.
  void load(const lp::LinearModel& model);

  const std::vector<Change>& options() const { return options_; }
  /// Of all columns, as loaded.
  const std::vector<double>& profits() const { return profits_; }

  /// Rounds the fullest option and solves again, until all are whole. False if it gives up.
  bool dive(std::span<const double> profits, int most_roundings);
  /// Of all columns, after a dive.
  const std::vector<double>& values() const { return solver_.values(); }

  Ticks ticks = 0;

 private:
  void add_options(lp::LinearModel& model) const;
  void add_timelines(lp::LinearModel& model, FleetId fleet) const;
  void add_side_rows(lp::LinearModel& model, double repair_reward) const;
  bool solve();
  int fullest_split_option() const;

  const Schedule& schedule_;
  const FlightStrings& strings_;
  lp::Solver solver_;
  std::vector<Change> options_;
  std::vector<double> profits_;
};

}  // namespace skyloom::core::search
