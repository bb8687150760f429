#include "domain/result.hpp"

#include <array>
#include <cmath>

namespace skyloom::core {

std::optional<double> Result::gap() const {
  if (!plan || !model_objective || !bound) return std::nullopt;
  const double objective = *model_objective - plan->penalties;
  if (*bound <= objective) return 0.0;
  if (objective == 0) return std::nullopt;
  return (*bound - objective) / std::abs(objective);
}

std::optional<double> Result::revenue_discrepancy() const {
  if (!plan || !model_objective) return std::nullopt;
  return *model_objective - plan->contribution();
}

std::optional<Result> today_in(std::span<const Result> results) {
  std::optional<Result> today;
  for (const Result& result : results) {
    if (!result.today) continue;
    if (!today) today = Result{.status = Status::evaluated, .plan = result.today};
    if (today->expected || !result.expected || !result.expected->today) continue;
    today->expected = Expected{.draws = result.expected->draws, .plan = *result.expected->today};
  }
  return today;
}

const char* name_of(Model model) {
  constexpr std::array kNames{"direct", "isd", "asd", "ifam", "fam"};
  return kNames.at(static_cast<std::size_t>(model));
}

const char* name_of(Status status) {
  constexpr std::array kNames{"optimal", "feasible", "evaluated", "infeasible", "no_plan"};
  return kNames.at(static_cast<std::size_t>(status));
}

const char* name_of(Stop stop) {
  constexpr std::array kNames{"finished", "gap", "time_limit", "work_limit", "interrupted", "evaluator_failed"};
  return kNames.at(static_cast<std::size_t>(stop));
}

}  // namespace skyloom::core
