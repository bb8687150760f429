#pragma once

#include "domain/airport_pairs.hpp"
#include "domain/result.hpp"

namespace skyloom::core::evaluation {

Accounts accounts_of(const Case& airline, const AirportPairs& pairs, const Evaluation& schedule);

/// Gives each schedule of a result its accounts: the plan and today's, at mean demand and expected.
void add_accounts(const Case& airline, Result& result);

}  // namespace skyloom::core::evaluation
