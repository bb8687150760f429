#pragma once

#include <map>
#include <optional>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// A step beside today's schedule. A retiming is one change, and a scenario's move is none.
struct StepFigures {
  int dropped = 0;
  int added = 0;
  int refleeted = 0;
  double contribution = 0;
  double gain = 0;
  /// Of the plan's gain, if it has any, in what the search maximises: the expected contribution less penalties.
  std::optional<double> share_of_gain;
  int also_in_plan = 0;  ///< Of its changes, those that the plan makes too.
  int retimed = 0;
  double penalties = 0;
  std::optional<double> expected_gain;

  int changes() const { return dropped + added + refleeted + retimed; }
};

/// None for a step with no plan.
std::optional<StepFigures> step_figures(const Case& airline, const Result& result, const Step& step);

std::string step_table(const Case& airline, const Result& result);

/// `steps/10.csv` and so on, each like `plan.csv`.
std::map<std::string, std::string> step_plan_files(const Case& airline, const Result& result);

}  // namespace skyloom::core::report
