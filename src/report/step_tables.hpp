#pragma once

#include <map>
#include <optional>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// A step beside today's schedule, at mean demand.
struct StepFigures {
  int dropped = 0;
  int added = 0;
  int refleeted = 0;
  double contribution = 0;
  double gain = 0;
  std::optional<double> share_of_gain;  ///< Of the plan's, if it has any.
  int also_in_plan = 0;                 ///< Of its changes, those that the plan makes too.

  int changes() const { return dropped + added + refleeted; }
};

/// None for a step with no plan.
std::optional<StepFigures> step_figures(const Case& airline, const Result& result, const Step& step);

std::string step_table(const Case& airline, const Result& result);

/// `steps/10.csv` and so on, each like `plan.csv`.
std::map<std::string, std::string> step_plan_files(const Case& airline, const Result& result);

}  // namespace skyloom::core::report
