#include "network/plan_changes.hpp"

#include <algorithm>

namespace skyloom::core::network {
namespace {

// Among more changes than this, an optimiser's say, none is a likelier cause than another.
constexpr int kFewChangesADay = 20;

}  // namespace

PlanChanges::PlanChanges(const Case& airline, const Plan& plan) : earlier_case_(airline.baseline()) {
  if (const std::optional<Plan>& today = earlier_case_.today()) {
    int changes = 0;
    for (const FlightId id : today->ids()) changes += (*today)[id] != plan[id] ? 1 : 0;
    if (changes <= kFewChangesADay * airline.data().days()) earlier_plan_ = *today;
  }
  if (earlier_plan_.empty()) earlier_plan_.assign(plan.begin(), plan.begin() + std::ssize(earlier_case_.flights()));
  for (const FlightId id : plan.ids()) {
    if (plan[id] != earlier_fleet(id) || (plan[id] && airline.flights()[id].shift != 0)) flights_.push_back(id);
  }
}

bool PlanChanges::has(FlightId flight) const { return std::ranges::binary_search(flights_, flight); }

}  // namespace skyloom::core::network
