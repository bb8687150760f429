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
  PlanEvaluator of(const Case& other) const { return {other, external_}; }

  const Case& airline() const { return airline_; }
  const demand::PassengerModel& passengers() const { return passengers_; }
  bool is_external() const { return static_cast<bool>(external_); }
  void dismiss_external() { external_ = nullptr; }

 private:
  const Case& airline_;
  demand::PassengerModel passengers_;
  ScheduleEvaluator external_;
};

/// An evaluator's failure, as a note for a result.
std::string failure_note(const InputError& error);

}  // namespace skyloom::core::solve
