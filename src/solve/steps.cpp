#include "solve/steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/budget.hpp"
#include "solve/progress_log.hpp"

namespace skyloom::core::solve {
namespace {

/// A retiming is one change, that of the flight which is left, so its copies do not count. Empty for all flights.
std::vector<FlightId> counted_in_steps(const Case& airline) {
  std::vector<FlightId> counted;
  for (const FlightId id : airline.flights().ids()) {
    const Flight& copy = airline.flights()[id];
    const auto is_its_original = [&](FlightId other) {
      const Flight& flight = airline.flights()[other];
      return flight.changed_by({}) && flight.origin == copy.origin && flight.destination == copy.destination &&
             flight.departure != copy.departure;
    };
    if (copy.today || !copy.choice || std::ranges::none_of(airline.alternatives(copy.choice), is_its_original)) {
      counted.push_back(id);
    }
  }
  if (counted.size() == airline.flights().size()) counted.clear();
  return counted;
}

/// The case with the changes of `done` locked, and room for `most_changes` in all.
CaseData after_step(const Case& airline, const std::optional<Plan>& done, int most_changes) {
  CaseData data = airline.data();
  data.rules = airline.rules();
  data.rules.add(
      {.name = "step", .count = RuleCount::changes, .flights = counted_in_steps(airline), .max = most_changes});
  for (const FlightId id : data.flights.ids()) {
    if (done && data.flights[id].changed_by((*done)[id])) data.flights[id].lock = (*done)[id];
  }
  return data;
}

}  // namespace

Steps plan_steps(const Case& airline, const std::vector<int>& sizes, const std::optional<Plan>& first, Meter& budget,
                 const Planner& planner) {
  Steps all;
  std::optional<Plan> done;
  const double for_plan = (1 - share::kSteps) * budget.balance();
  for (const int size : sizes) {
    const double each =
        std::max(0.0, budget.balance() - for_plan) / static_cast<double>(sizes.size() - all.steps.size());
    Limits limits = relabelled(budget.grant(std::isinf(for_plan) ? for_plan : each), [size](Progress& progress) {
      progress.stage = fmt::format("step {}: {}", size, progress.stage);
    });
    limits.gap = 0;  // A gap is a share of the whole contribution, of which a step's gain is a small part.
    Optimum found;
    if (!limits.deadline.interrupted()) {
      found =
          planner(Case(after_step(airline, done, size)), {.plan = done ? done : first, .routing = all.routing}, limits);
    }
    all.routing.keep(found.routing);
    if (found.plan) {
      done = found.plan->plan;
    } else {
      all.notes.push_back(fmt::format("Step {} has no plan: {}.", size,
                                      found.status == Status::infeasible
                                          ? (done ? "none within that many changes contains the step before"
                                                  : "none within that many changes can be flown")
                                          : "none was found within the limits, but one may exist"));
    }
    all.steps.push_back({.most_changes = size, .plan = std::move(found.plan)});
  }
  return all;
}

}  // namespace skyloom::core::solve
