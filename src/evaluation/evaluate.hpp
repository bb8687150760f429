#pragma once

#include <memory>
#include <optional>

#include "demand/passenger_model.hpp"
#include "domain/evaluation.hpp"
#include "domain/limits.hpp"
#include "network/maintenance/routing.hpp"

namespace skyloom::core::evaluation {

using SeatPrices = IdVector<PoolId, double>;

/// What one evaluation leaves for the next, of a like plan or case. It bears on speed alone, and is cheap to copy.
struct WarmStart {
  std::shared_ptr<const Mix> mix;
  network::Routing routing;
};

/// The exact passenger mix for a given demand, with the model's recapture rates. Prices near the optimal ones, if
/// `hint` is not empty, make it faster.
Mix solve_mix(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
              const IdVector<ItineraryId, double>& demand, const SeatPrices& hint = {});

/// None for a forbidden pair. A fleet that only a scenario's lock keeps out costs what it does in the baseline.
std::optional<double> cost_of_flying(const Case& airline, FlightId flight, FleetId fleet);

/// All the figures of a plan that carries this mix.
Evaluation with_mix(const Case& airline, const Plan& plan, Mix mix);

/// The same, where the plan's routing is known.
Evaluation with_mix(const Case& airline, const Plan& plan, Mix mix, const network::Routing& routing);
/// A scored plan's figures with another mix. It is not checked or routed again. Flights beyond the case's are cut.
Evaluation remixed(const Case& airline, const Evaluation& scored, Mix mix);

/// Scores any plan, flyable or not, on a given demand.
Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
                    const IdVector<ItineraryId, double>& demand, const SeatPrices& hint = {});

/// Scores any plan in one model's eyes. With `PassengerModel::judged` that is the judged contribution.
Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
                    const SeatPrices& hint = {});

/// The same, where the plan's routing is known.
Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan, const SeatPrices& hint,
                    const network::Routing& routing);
/// The same, from `warm`, which it then brings up to date. It is quickest where few flights or markets have changed,
/// and the rest have kept their ids.
Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan, WarmStart& warm);

}  // namespace skyloom::core::evaluation
