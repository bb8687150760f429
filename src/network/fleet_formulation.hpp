#pragma once

#include <functional>
#include <span>
#include <vector>

#include "domain/case.hpp"
#include "lp/linear_model.hpp"

namespace skyloom::core {

/// The columns f_ki of a model.
class FleetColumns {
 public:
  struct Assignment {
    FleetId fleet;
    int column = 0;
  };

  IdVector<FlightId, std::vector<Assignment>> of_flight;

  Plan plan_from(std::span<const double> values) const;
  /// A value for each f_ki, as the start of a MIP.
  std::vector<Term> values_of(const Plan& plan) const;
};

using PairFilter = std::function<bool(FlightId, FleetId)>;

/// Adds all that makes a plan flyable (constraints 9 to 12, choices, through flights and rules), and to the objective
/// the cost of flights and aircraft and the soft rules' penalties. `allowed`, if set, leaves pairs out.
FleetColumns add_flyable_plan(LinearModel& model, const Case& airline, const PairFilter& allowed = {});

}  // namespace skyloom::core
