#pragma once

#include <optional>
#include <vector>

#include "demand/passenger_model.hpp"
#include "domain/result.hpp"
#include "evaluation/evaluate.hpp"
#include "search/aircraft_lp/aircraft_lp.hpp"
#include "search/anchor.hpp"
#include "search/params.hpp"

namespace skyloom::core::search {

struct SearchOutcome {
  std::optional<Plan> plan;            ///< The best by the search's own estimate: the caller checks and scores it.
  evaluation::SeatPrices seat_prices;  ///< Nearly optimal for that plan.
  std::optional<double> bound;
  bool proven_infeasible = false;
  Stop stop = Stop::finished;
  network::Routing routing;  ///< Of the plan, where the search has routed it.
};

/// Maximises one model's contribution less penalties: a dive, a Lagrangian bound, and simulated annealing or a memetic
/// algorithm. It uses all of its limits unless it proves the gap. A `start` need not be flyable: it is repaired, and
/// the search goes on from it. Today's schedule, if flyable, is kept as a plan to beat. Each change from the `anchor`
/// pays its price, which the bound counts too if the anchor binds.
SearchOutcome search(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
                     const std::optional<Plan>& start = std::nullopt, const SearchParams& params = {},
                     const Anchor& anchor = {});

/// The same for a problem that is built already, and has flights and fleets. `aircraft` gets the LP where its dive
/// ended.
SearchOutcome search(const SearchProblem& problem, const Limits& limits, const std::optional<Plan>& start,
                     std::optional<AircraftLp>& aircraft);

}  // namespace skyloom::core::search
