#pragma once

#include <vector>

#include "demand/passenger_model.hpp"
#include "domain/result.hpp"

namespace skyloom::core::evaluation {

/// For `Result::change_groups`: the groups of `split_changes`, each with the contribution that it alone adds to today's
/// schedule, largest first. `judged` is `PassengerModel::judged`, and `today` and `plan` are evaluations under it.
/// Groups for which the deadline leaves no time come last, with no gain.
std::vector<ChangeGroup> judge_change_groups(const Case& airline, const demand::PassengerModel& judged,
                                             const Evaluation& today, const Evaluation& plan, const Deadline& deadline);

}  // namespace skyloom::core::evaluation
