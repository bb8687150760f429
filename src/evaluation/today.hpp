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

/// Whether a lock forbids today's schedule, which then needs a baseline to be scored in.
bool locks_out_today(const CaseData& data);

/// As if it had been read from its tables: today's schedule is at its times.
CaseData without_baseline(CaseData data);

/// The case without the locks that forbid today's fleets, which can then be scored in it.
Case unlocked(const Case& airline);

}  // namespace skyloom::core::evaluation
