#pragma once

#include <optional>
#include <span>
#include <vector>

#include "domain/case.hpp"
#include "domain/timeline.hpp"
#include "lp/linear_model.hpp"
#include "network/mip/flight_units.hpp"

namespace skyloom::core::network {

/// The columns f_ki of a model.
class FleetColumns {
 public:
  struct Assignment {
    FleetId fleet;
    int column = 0;
  };

  IdVector<FlightId, std::vector<Assignment>> of_flight;
  IdVector<FleetId, int> aircraft;  ///< The column of each fleet's aircraft, which is at least what the plan needs.
  IdVector<RuleId, std::vector<int>> breaches;  ///< The columns of each soft rule's breach.

  /// None where the pair is forbidden or left out.
  std::optional<int> column_of(FlightId flight, FleetId fleet) const;
  /// The sum over fleets of f_ki.
  std::vector<lp::Term> flown(FlightId flight) const;
  Plan plan_from(std::span<const double> values) const;
  /// A value for each f_ki, as the start of a MIP.
  std::vector<lp::Term> values_of(const Plan& plan) const;
};

/// Rules make an LP hard to round, and most of all `on_ground` rules, which have binaries of their own.
enum class RulesKept { all, all_but_checks, linear, none };

/// Adds all that makes a plan flyable (constraints 9 to 12, choices, through flights and rules), and to the objective
/// the cost of flights and aircraft and the soft rules' penalties. `allowed`, if set, leaves pairs out. Only the whole
/// model has maintenance: one that leaves anything out is a heuristic's, whose plans are routed afterwards.
/// The flights of a unit share their columns, which it has where all of them may fly and any is `allowed`.
FleetColumns add_flyable_plan(lp::LinearModel& model, const Case& airline, const PairFilter& allowed = {},
                              RulesKept kept = RulesKept::all, const FlightUnits& units = {});

}  // namespace skyloom::core::network
