#pragma once

#include <optional>
#include <string>
#include <vector>

#include "skyloom/calibration.hpp"
#include "skyloom/case.hpp"
#include "skyloom/errors.hpp"
#include "skyloom/exchange.hpp"
#include "skyloom/options.hpp"
#include "skyloom/result.hpp"
#include "skyloom/scenario.hpp"

/// The library prints nothing and installs no signal handler. Every function throws `InputError` for what the caller
/// can mend. A case with no plan is not an error: see `Result::status`.
namespace skyloom {

const char* version();

/// Chooses the flights to fly and the fleet of each.
Result solve(const Case& airline, const SolveOptions& options = {});

/// Adds the round trips that the network would gain most from, as candidates. The case needs market sizes.
Proposals propose(const Case& airline, const ProposeOptions& options = {});

/// Scores a plan, flyable or not. Without one, it scores today's schedule.
Result evaluate(const Case& airline, const std::optional<Plan>& plan = std::nullopt,
                const EvaluateOptions& options = {});

/// Sets plan `b` beside plan `a`, which takes the place that today's schedule has in other results.
Result diff(const Case& airline, const Plan& a, const Plan& b, const DiffOptions& options = {});

/// Finds whether any plan exists, and if none does, why. The faults of the tables are thrown when the case is read.
Findings check(const Case& airline, const CheckOptions& options = {});

/// Solves with each of `models` (all five if it is empty), giving each the limits of `options`.
Comparison compare(const Case& airline, const std::vector<std::string>& models = {}, const SolveOptions& options = {});

}  // namespace skyloom
