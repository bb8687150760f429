#pragma once

#include "evaluation/evaluate.hpp"

namespace skyloom::core::evaluation {

/// Today's schedule, which the case must have, as it was before any move: scored in the baseline, and given by the
/// case's own ids. `model` is the case's judged one.
Evaluation evaluate_today(const Case& airline, const demand::PassengerModel& model);

/// Gives what was scored in `own` by the ids of `whole`, which begins with its fleets, flights and itineraries.
Evaluation lengthened(Evaluation scored, const Case& own, const Case& whole);

/// Whether any flight of today's schedule has another time than in the baseline.
bool has_moves(const Case& airline);

/// The case with no locks, in which today's fleets can be scored at the new times.
Case unlocked(const Case& airline);

}  // namespace skyloom::core::evaluation
