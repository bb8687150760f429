#pragma once

#include "lp/solver.hpp"
#include "models/branching.hpp"
#include "models/budget.hpp"
#include "models/incumbent.hpp"
#include "models/printed_mix.hpp"

namespace skyloom::core {

/// The paper's Figure 5: column and row generation on the printed form, around branch and bound.
class Generation {
 public:
  Generation(const Problem& problem, Incumbent& incumbent);

  /// Returns why it ended.
  Stop run(Budget& budget);
  /// Of the master as Figure 5 leaves it.
  const GenerationStats& stats() const { return stats_; }

 private:
  bool generate(const Limits& limits, bool is_relaxation);
  void offer_nearest_plan(Budget& budget);
  Branching branch_on_master(Limits limits);
  bool branch_and_generate(Budget& budget);
  void fix_fleets(const Plan& plan);

  const Case& airline_;
  Incumbent& incumbent_;
  LinearModel master_;
  FleetColumns fleets_;
  PrintedMix mix_;
  Solver solver_;
  std::vector<double> relaxed_;  ///< The latest solution of the relaxation.
  GenerationStats stats_;
  bool cut_short_ = false;
};

}  // namespace skyloom::core
