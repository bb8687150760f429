#pragma once

#include "demand/passenger_model.hpp"
#include "network/mip/fleet_formulation.hpp"
#include "solve/mip/expression.hpp"

namespace skyloom::core::solve {

/// An itinerary's demand as the schedule changes, and limits that it keeps for every schedule.
struct CorrectedDemand {
  Expression value;
  double least = 0;
  double most = 0;
};

using CorrectedDemands = IdVector<ItineraryId, CorrectedDemand>;

/// E_p for every itinerary. For any plan, the most that the added rows let it be is `PassengerModel::demand`. Less is
/// sometimes allowed, which is harmless, as more demand never earns less.
CorrectedDemands add_corrected_demand(lp::LinearModel& model, const Case& airline,
                                      const demand::PassengerModel& passengers, const network::FleetColumns& fleets);

}  // namespace skyloom::core::solve
