#pragma once

#include <optional>

#include "demand/passenger_model.hpp"
#include "domain/result.hpp"
#include "search/anchor.hpp"

namespace skyloom::core::solve {

/// What one model maximises: the contribution less penalties of a case, perhaps an edited one, as `passengers` sees it.
class Problem {
 public:
  /// `airline` must outlive the problem. Flights and fleets keep their ids in any edited case.
  Problem(const Case& airline, Model model, search::Anchor near = {});

  const Case& airline() const { return edited_ ? *edited_ : original_; }
  Model model() const { return model_; }
  /// True if only the fleets are left to choose.
  bool has_fixed_schedule() const;

  /// What ranks plans, and what bounds are on: the objective, less the price of changes where the anchor binds.
  double worth(const Evaluation& plan) const { return plan.objective() - anchor.binding_charge(airline(), plan.plan); }
  /// `network::add_flyable_plan`, with that price.
  network::FleetColumns add_plan(lp::LinearModel& model, const PairFilter& allowed = {},
                                 network::RulesKept kept = network::RulesKept::all,
                                 const network::FlightUnits& units = {}) const;

  demand::PassengerModel passengers;  ///< Figure 4 revises it.
  search::Anchor anchor;

 private:
  const Case& original_;
  Model model_;
  std::optional<Case> edited_;
};

/// The schedule of `fam` and `ifam`: no candidate, and every other flight but one's alternatives. Of a choice it flies
/// the flight that is flown today, else the first mandatory one, else the first optional one.
IdVector<FlightId, char> fixed_schedule(const Case& airline);

}  // namespace skyloom::core::solve
