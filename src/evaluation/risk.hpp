#pragma once

#include <vector>

#include "domain/case.hpp"
#include "domain/expected.hpp"
#include "domain/limits.hpp"
#include "domain/risk.hpp"

namespace skyloom::core::evaluation {

/// Judges `plan`, and today's schedule if there is one, on the same random demands. Both come scored at mean demand,
/// and are not routed again. Of `limits` it uses the deadline, the threads and the progress callback. The samples do
/// not depend on the threads, and a run that is stopped returns the first few of them. Throws `InputError` for settings
/// that are out of range. A market's own spread wins over that of `settings`. If `expected` is set, it gets the means
/// of the same samples.
Risk assess_risk(const Case& airline, const Evaluation& plan, const std::optional<Evaluation>& today,
                 const RiskSettings& settings, const Limits& limits = {}, std::optional<Expected>* expected = nullptr);

/// Throws `InputError` if either is out of range.
void check_spread(double spread, double correlation);

/// What each market's demand is multiplied by in one sample.
IdVector<MarketId, double> demand_factors(const Case& airline, const RiskSettings& settings, int sample);

/// `values` must not be empty. One below zero by no more than `rounding` is not a loss.
Distribution distribution_of(std::vector<double> values, double rounding = 0);

}  // namespace skyloom::core::evaluation
