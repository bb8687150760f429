#pragma once

#include <string>
#include <utility>

#include "domain/diagnostics.hpp"
#include "evaluation/evaluate.hpp"
#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// Steps 2 and 3 of Figure 4: a schedule's demand, from the airline's evaluator or the built-in one, and then its mix.
class PlanJudge {
 public:
  PlanJudge(const Case& airline, ScheduleEvaluator evaluator)
      : airline_(airline), passengers_(demand::PassengerModel::judged(airline)), evaluator_(std::move(evaluator)) {}

  /// The deadline is the evaluator's. Throws `InputError` if that fails. Without one, threads may share a judge.
  Evaluation score(const Plan& plan, const Deadline& deadline = {}, const evaluation::SeatPrices& hint = {}) const;

  const Case& airline() const { return airline_; }
  const demand::PassengerModel& passengers() const { return passengers_; }
  bool has_evaluator() const { return static_cast<bool>(evaluator_); }
  void dismiss_evaluator() { evaluator_ = nullptr; }

 private:
  const Case& airline_;
  demand::PassengerModel passengers_;
  ScheduleEvaluator evaluator_;
};

/// An evaluator's failure, as a note for a result.
std::string failure_note(const InputError& error);

}  // namespace skyloom::core::solve
