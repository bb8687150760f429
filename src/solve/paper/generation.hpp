#pragma once

#include "domain/meter.hpp"
#include "lp/solver.hpp"
#include "solve/incumbent.hpp"
#include "solve/mip/branching.hpp"
#include "solve/paper/printed_mix.hpp"

namespace skyloom::core::solve {

/// The paper's Figure 5: column and row generation on the printed form, around branch and bound.
class Generation {
 public:
  Generation(const Problem& problem, Incumbent& incumbent);

  /// Returns why it ended.
  Stop run(Meter& meter);
  /// Of the master as Figure 5 leaves it.
  const GenerationStats& stats() const { return stats_; }

 private:
  enum class Phase { relaxation, dive, fixed_fleets };

  bool solve_master(Phase phase, Meter& meter);
  bool generate(const Limits& limits, bool is_relaxation);
  void dive(const Limits& limits);
  Branching branch_on_master(Limits limits);
  bool branch_and_generate(Meter& meter);
  void fix_fleets(const Plan& plan);

  const Case& airline_;
  const demand::PassengerModel& passengers_;
  Incumbent& incumbent_;
  lp::LinearModel master_;
  network::FleetColumns fleets_;
  PrintedMix mix_;
  lp::Solver solver_;
  std::vector<double> relaxed_;           ///< The latest solution of the relaxation, or of the dive.
  IdVector<PoolId, double> seat_prices_;  ///< Its duals.
  GenerationStats stats_;
  bool cut_short_ = false;
};

}  // namespace skyloom::core::solve
