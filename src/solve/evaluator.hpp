#pragma once

#include <string>
#include <utility>

#include "domain/diagnostics.hpp"
#include "evaluation/evaluate.hpp"
#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// Steps 2 and 3 of Figure 4: a schedule's demand, from the airline's evaluator or the built-in one, and then its mix.
class PlanEvaluator {
 public:
  PlanEvaluator(const Case& airline, ScheduleEvaluator external)
      : airline_(airline), passengers_(demand::PassengerModel::judged(airline)), external_(std::move(external)) {}

  /// The deadline is the external evaluator's. Throws `InputError` if that fails. Without one, threads may share this.
  Evaluation score(const Plan& plan, const Deadline& deadline = {}, const evaluation::SeatPrices& hint = {}) const;

  /// See `evaluation::evaluate_today`.
  Evaluation score_today(const Deadline& deadline = {}) const;
  /// The same judge of another case.
  PlanEvaluator of(const Case& other) const {
    PlanEvaluator judge(other, external_);
    judge.route_until(routing_deadline_);
    judge.remember(routing_);
    return judge;
  }

  /// A plan whose routing is not remembered, nor found a moment after this deadline, counts as not routed.
  void route_until(const Deadline& deadline) { routing_deadline_ = deadline; }
  void remember(const network::Routing& routing) { routing_.keep(routing); }
  const network::Routing& routing() const { return routing_; }
  /// Routes a plan of `in` that the user gave, and remembers that. Where only its routing is in doubt, MIPs settle it
  /// within `proving`.
  network::Routing route_given(const Case& in, const Plan& plan, const Limits& proving);

  const Case& airline() const { return airline_; }
  const demand::PassengerModel& passengers() const { return passengers_; }
  bool is_external() const { return static_cast<bool>(external_); }
  void dismiss_external() { external_ = nullptr; }

 private:
  const Case& airline_;
  demand::PassengerModel passengers_;
  ScheduleEvaluator external_;
  network::Routing routing_;
  Deadline routing_deadline_;
};

/// An evaluator's failure, as a note for a result.
std::string failure_note(const InputError& error);

}  // namespace skyloom::core::solve
