#pragma once

#include <set>
#include <span>
#include <utility>
#include <vector>

#include "lp/solver.hpp"
#include "solve/mip/corrected_demand.hpp"

namespace skyloom::core::solve {

/// The passenger side as the paper prints it, with a column t_pr for those sent from p to r. It begins as the
/// restricted master of Figure 5, with spill to the null itinerary only and no row (14), and grows on request.
class PrintedMix {
 public:
  PrintedMix(lp::LinearModel& model, const Case& airline, const demand::PassengerModel& passengers,
             const network::FleetColumns& fleets);

  struct Growth {
    int added = 0;
    double most_gain = 0;  ///< No set of the missing columns could add more than this to the LP's value.
  };

  /// Steps 3 and 4, on the optimum that `solver` holds: adds violated rows (14), and each itinerary's best column if it
  /// would gain, to both the model and the solver.
  Growth grow(lp::Solver& solver);
  /// The duals of the rows (13).
  IdVector<PoolId, double> seat_prices(const lp::Solver& solver) const;
  /// Adds every row and column to the model.
  void complete();
  std::size_t missing_columns() const;

 private:
  struct Spill {
    std::vector<int> columns;
    int row = -1;  ///< Its constraint (14), once added.
  };

  template <class Visit>
  void for_each_rate(ItineraryId from, const Visit& visit) const;
  void add_demand_row(ItineraryId p, lp::Solver* solver);
  void add_column(const Recapture& redirection, lp::Solver* solver);
  bool overspills(ItineraryId p, std::span<const double> values) const;

  lp::LinearModel& model_;
  const Case& airline_;
  const demand::PassengerModel& passengers_;
  CorrectedDemands demands_;
  IdVector<PoolId, int> capacity_rows_;
  IdVector<ItineraryId, Spill> spills_;
  IdVector<ItineraryId, std::vector<Recapture>> listed_;
  std::set<std::pair<ItineraryId, ItineraryId>> generated_;
};

}  // namespace skyloom::core::solve
