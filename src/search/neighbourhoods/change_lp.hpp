#pragma once

#include <span>
#include <vector>

#include "lp/solver.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// The aircraft LP over some changes to a schedule, with all other trips fixed.
class ChangeLp {
 public:
  explicit ChangeLp(const Schedule& schedule)
      : schedule_(schedule), trips_(schedule.trips()), solver_(lp::LinearModel{}) {}

  /// The first columns are the options, of which those of one trip must stand together. Aircraft and soft rules have
  /// their costs, and the options' own profits are left to the caller. With a `mending_reward` all rules are soft.
  lp::LinearModel formulate(std::vector<Change> options, double mending_reward);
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
  void add_timelines(lp::LinearModel& model, int fleet) const;
  void add_side_rows(lp::LinearModel& model, double mending_reward) const;
  bool solve();
  int fullest_split_option() const;

  const Schedule& schedule_;
  const Trips& trips_;
  lp::Solver solver_;
  std::vector<Change> options_;
  std::vector<double> profits_;
};

}  // namespace skyloom::core::search
