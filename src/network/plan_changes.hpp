#pragma once

#include "domain/case.hpp"

namespace skyloom::core::network {

/// What a planner has most likely just changed, to which a fault should point. It compares a plan with today's schedule
/// if few flights differ, and otherwise with itself before any flight was moved or added.
class PlanChanges {
 public:
  PlanChanges(const Case& airline, const Plan& plan);

  /// The case and the plan that it compares with. They may have fewer flights.
  const Case& earlier_case() const { return earlier_case_; }
  const Plan& earlier_plan() const { return earlier_plan_; }
  FleetId earlier_fleet(FlightId flight) const {
    return flight.index() < std::ssize(earlier_plan_) ? earlier_plan_[flight] : FleetId{};
  }
  /// Those moved, or given another fleet, in order.
  const std::vector<FlightId>& flights() const { return flights_; }
  bool has(FlightId flight) const;

 private:
  const Case& earlier_case_;
  Plan earlier_plan_;
  std::vector<FlightId> flights_;
};

}  // namespace skyloom::core::network
