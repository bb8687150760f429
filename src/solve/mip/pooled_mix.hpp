#pragma once

#include <vector>

#include "solve/mip/corrected_demand.hpp"

namespace skyloom::core::solve {

/// A column of travellers in a seat pool.
struct Boarding {
  int column = 0;
  double rate = 0;  ///< The seats that each of them takes.
  double most = 0;  ///< Of the column, on any schedule.
};

using Boardings = IdVector<PoolId, std::vector<Boarding>>;

/// Adds the passenger mix in its smallest exact form: columns for those who board, not for those who are spilled, and
/// one row for a whole market wherever the recapture rate depends on the new itinerary alone.
Boardings add_pooled_mix(lp::LinearModel& model, const Case& airline, const demand::PassengerModel& passengers,
                         const network::FleetColumns& fleets, const CorrectedDemands& demands);

/// The sum over k of min(SEATS_k, `most`) f_ki: the seats that at most `most` travellers can fill.
Expression usable_seats(const Case& airline, const network::FleetColumns& fleets, PoolId pool,
                        double most = lp::kInfinity);

}  // namespace skyloom::core::solve
