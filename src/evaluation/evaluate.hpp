#pragma once

#include "demand/passenger_model.hpp"
#include "domain/evaluation.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::evaluation {

using SeatPrices = IdVector<PoolId, double>;

/// The exact passenger mix for a given demand, with the model's recapture rates. Prices near the optimal ones, if
/// `hint` is not empty, make it faster.
Mix solve_mix(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
              const IdVector<ItineraryId, double>& demand, const SeatPrices& hint = {});

/// None for a forbidden pair. A fleet that only a scenario's lock keeps out costs what it does in the baseline.
std::optional<double> cost_of_flying(const Case& airline, FlightId flight, FleetId fleet);

/// All the figures of a plan that carries this mix. For `proving`, see `network::route_aircraft`.
Evaluation with_mix(const Case& airline, const Plan& plan, Mix mix,
                    const std::optional<Deadline>& proving = std::nullopt);

/// Scores any plan, flyable or not, on a given demand.
Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
                    const IdVector<ItineraryId, double>& demand, const SeatPrices& hint = {});

/// Scores any plan in one model's eyes. With `PassengerModel::judged` that is the judged contribution.
Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
                    const SeatPrices& hint = {});

}  // namespace skyloom::core::evaluation
