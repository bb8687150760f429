#pragma once

#include <string>
#include <vector>

#include "domain/case.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::io {

/// An airline's own schedule evaluation model, run as a program (docs/reference/evaluator.md). It fits
/// `ScheduleEvaluator`.
class EvaluatorCommand {
 public:
  /// Splits `command` into words at spaces; quotes and backslashes group them, and no shell sees them.
  /// Throws `InputError` if it is empty, has an open quote, or names no program that can be run.
  explicit EvaluatorCommand(const std::string& command);

  /// Each itinerary's demand for the plan. Throws `InputError` on a crash, a bad reply, or no reply by the deadline.
  IdVector<ItineraryId, double> operator()(const Case& airline, const Plan& plan, const Deadline& deadline) const;

 private:
  std::vector<std::string> words_;
};

}  // namespace skyloom::core::io
