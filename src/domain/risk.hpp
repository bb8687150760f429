#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace skyloom::core {

/// How demand is drawn: each market's demand is multiplied by a lognormal factor whose mean is 1.
struct RiskSettings {
  int samples = 100;
  double spread = 0.2;     ///< The factor's standard deviation, from 0 to 2.
  double correlation = 0;  ///< Between the logarithms of any two markets' factors, from 0 to 1.
  std::uint64_t seed = 0;
};

/// The contributions on one draw of demand.
struct RiskSample {
  double plan = 0;
  std::optional<double> today;

  /// The gain on today's schedule or, where there is none, the contribution.
  double outcome() const { return plan - today.value_or(0); }
};

/// Of the samples' outcomes. Percentiles are interpolated between neighbours, as a spreadsheet's are.
struct Distribution {
  double mean = 0;
  double standard_deviation = 0;
  double standard_error = 0;  ///< Of the mean.
  double min = 0;
  double p05 = 0;
  double p25 = 0;
  double median = 0;
  double p75 = 0;
  double p95 = 0;
  double max = 0;
  double chance_of_loss = 0;  ///< The share of outcomes below zero.
};

/// A plan and today's schedule, scored on the same random demands.
struct Risk {
  RiskSettings settings;
  bool against_today = false;       ///< Whether an outcome is a gain, or a contribution.
  std::vector<RiskSample> samples;  ///< At least one; fewer than were asked for if the run was stopped.
  Distribution outcome;
};

}  // namespace skyloom::core
