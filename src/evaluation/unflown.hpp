#pragma once

#include <optional>

#include "demand/passenger_model.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::evaluation {

/// For each flight that the plan leaves out, an estimate of what it alone would add on its best fleet: the change in
/// its markets' value with every other seat at the mix's price, less its cost. Aircraft and balance are ignored. A
/// flight with a flown alternative replaces it. None for a flown flight, and for one that no fleet may fly.
IdVector<FlightId, std::optional<double>> estimate_unflown(const Case& airline, const demand::PassengerModel& model,
                                                           const Evaluation& evaluation);

}  // namespace skyloom::core::evaluation
