#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "domain/expected.hpp"
#include "evaluation/draws.hpp"

namespace skyloom::core::evaluation {

/// The expected figures of a plan and today's schedule, both given at mean demand, from `pairs` of draws at the case's
/// spread. Of `limits` it uses the seed, and what `score_on_draws` does.
///
/// The two draws of a pair are opposite, which cancels all that is linear in demand. Most of what remains depends on
/// how far the part that all markets share is from its mean, so each pair takes that from a slice of its own.
Expected estimate_expected(const Case& airline, const Evaluation& plan, const std::optional<Evaluation>& today,
                           int pairs, const Limits& limits);

/// The same for each of several different plans, all on the very same draws, however early the deadline ends them.
std::vector<Expected> estimate_each(const Case& airline, const std::vector<const Evaluation*>& plans,
                                    const std::optional<Evaluation>& today, int pairs, const Limits& limits);

/// The standard error of the mean of one figure for each draw.
using ErrorOfMean = std::function<std::optional<double>(const std::vector<double>&)>;

/// That of independent draws.
std::optional<double> plain_error(const std::vector<double>& values);

/// From the plan's draws and then, if there is one, today's.
Expected expected_from(std::vector<DrawnSchedule> drawn, const ErrorOfMean& error_of);

/// Scores the plan, and today's schedule in the baseline, but only once if they are the same.
std::vector<DrawnSchedule> score_beside_today(const Case& airline, const Evaluation& plan,
                                              const std::optional<Evaluation>& today, const Draws& draws,
                                              const Limits& limits);

/// A lognormal factor with a mean of 1, from standard normal numbers: one that all markets share, and its own.
double lognormal_factor(double spread, double correlation, double common, double own);

}  // namespace skyloom::core::evaluation
