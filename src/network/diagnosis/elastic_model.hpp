#pragma once

#include <span>

#include "network/diagnosis/remedy.hpp"
#include "network/mip/fleet_formulation.hpp"

namespace skyloom::core::network {

/// What a remedy may edit. With nothing, the elastic model only asks whether a plan exists.
struct Edits {
  bool aircraft = false;
  bool flights = false;
  bool rules = false;

  bool permit(const Remedy& remedy) const;
};

/// The flyable plans of a case whose limits give way. Its objective is minus the size of the remedy.
struct ElasticModel {
  ElasticModel(const Case& airline, Edits edits);

  lp::LinearModel model;
  FleetColumns columns;
};

/// The model with a faint liking of each route for some fleets, without which its relaxation spreads a flight over
/// many. It adds less than 1 to the objective and never takes from it, so its bound holds for the plain model.
lp::LinearModel with_route_preferences(const ElasticModel& elastic, const Case& airline);
/// Only the assignments that are fractional in `relaxed` stay free.
lp::LinearModel with_whole_values_fixed(const ElasticModel& elastic, std::span<const double> relaxed);
/// A flight that `relaxed` gives wholly to one fleet is barred from the others.
lp::LinearModel with_settled_fleets(const ElasticModel& elastic, std::span<const double> relaxed);
/// `plan` is fixed, but that `fleet` may take the flights that it leaves.
lp::LinearModel with_one_more_fleet(const ElasticModel& elastic, const Plan& plan, FleetId fleet);

}  // namespace skyloom::core::network
