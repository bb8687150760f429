#pragma once

#include <optional>
#include <string>
#include <utility>

#include "evaluation/evaluate.hpp"
#include "solve/problem.hpp"

namespace skyloom::core::solve {

/// What is known of one problem: its best plan and its best bound. No optimiser's word is taken for a plan: each is
/// checked to be flyable and scored exactly.
class Incumbent {
 public:
  Incumbent(const Problem& problem, Limits limits);

  /// Keeps the plan if it is better. False if it cannot be flown.
  bool offer(const Plan& plan, const evaluation::SeatPrices& hint = {});
  /// The same, for a plan that is already scored in the problem's eyes.
  void adopt(Evaluation scored);
  /// Takes a flyable plan that earns the same as the best, but for rounding.
  void replace(Evaluation scored) {
    best_ = std::move(scored);
    remember(routing_);
  }
  /// Whether a plan can make its checks. Only its fleets that differ from the last such plan's are routed.
  bool routes(const Plan& plan, const Deadline& deadline = {}) {
    return network::can_be_routed(problem_.airline(), plan, routing_, deadline);
  }
  void remember(const network::Routing& routing) { routing_.keep(routing); }
  /// Of the last plan that `routes`. It remembers that of the best.
  const network::Routing& routing() const { return routing_; }
  void add_bound(std::optional<double> bound);
  void prove_infeasible() { infeasible_ = true; }

  const std::optional<Evaluation>& best() const { return best_; }
  std::optional<Plan> plan() const;
  /// Of the best plan, which must exist.
  double worth() const { return problem_.worth(*best_); }
  /// Never below the best plan's worth, and equal to it if only rounding parts them.
  std::optional<double> bound() const;
  bool infeasible() const { return infeasible_ && !best_; }
  /// True if the best plan is proven to be within the gap.
  bool optimal() const;
  bool settled() const { return optimal() || infeasible(); }
  /// The seconds to leave for scoring one more plan.
  double reserve() const { return 1.5 * scoring_seconds_; }

  /// Reports an optimiser's own figures, or those known here where they are better.
  void report(Progress progress) const;

 private:
  const Problem& problem_;
  Limits limits_;
  std::optional<Evaluation> best_;
  network::Routing routing_;
  std::optional<double> bound_;
  bool infeasible_ = false;
  double scoring_seconds_;
};

}  // namespace skyloom::core::solve
