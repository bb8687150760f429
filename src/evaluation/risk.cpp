#include "evaluation/risk.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <string>

#include "demand/normal.hpp"
#include "domain/diagnostics.hpp"
#include "evaluation/expected.hpp"

namespace skyloom::core::evaluation {
namespace {

constexpr int kMostRiskSamples = 1'000'000;
constexpr double kRiskRounding = 1e-9;  // of a contribution

void check_risk_settings(const RiskSettings& settings) {
  if (settings.samples < 1 || settings.samples > kMostRiskSamples) {
    throw InputError("samples must be from 1 to " + std::to_string(kMostRiskSamples));
  }
  check_spread(settings.spread, settings.correlation);
}

double percentile_of_sorted(const std::vector<double>& values, double fraction) {
  const double position = fraction * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)], position - std::floor(position));
}

}  // namespace

void check_spread(double spread, double correlation) {
  // A negated comparison refuses NaN too.
  if (!(spread >= 0) || spread > 2)
    throw InputError("spread must be from 0 to 2: it is a fraction of demand, so 20% is 0.2");
  if (!(correlation >= 0) || correlation > 1) throw InputError("correlation must be from 0 to 1");
}

IdVector<MarketId, double> demand_factors(const Case& airline, const RiskSettings& settings, int sample) {
  std::seed_seq seeds{static_cast<std::uint32_t>(settings.seed), static_cast<std::uint32_t>(settings.seed >> 32),
                      static_cast<std::uint32_t>(sample)};
  std::mt19937_64 engine(seeds);
  const double common = demand::standard_normal(engine);
  IdVector<MarketId, double> factors;
  for (const Market& market : airline.markets()) {
    factors.push_back(lognormal_factor(market.spread.value_or(settings.spread), settings.correlation, common,
                                       demand::standard_normal(engine)));
  }
  return factors;
}

Distribution distribution_of(std::vector<double> values, double rounding) {
  std::sort(values.begin(), values.end());
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  const double deviation = values.size() > 1 ? std::sqrt(squares / (count - 1)) : 0;
  const auto losses = std::lower_bound(values.begin(), values.end(), -rounding) - values.begin();
  return {.mean = mean,
          .standard_deviation = deviation,
          .standard_error = deviation / std::sqrt(count),
          .min = values.front(),
          .p05 = percentile_of_sorted(values, 0.05),
          .p25 = percentile_of_sorted(values, 0.25),
          .median = percentile_of_sorted(values, 0.5),
          .p75 = percentile_of_sorted(values, 0.75),
          .p95 = percentile_of_sorted(values, 0.95),
          .max = values.back(),
          .chance_of_loss = static_cast<double>(losses) / count};
}

Risk assess_risk(const Case& airline, const Evaluation& plan, const std::optional<Evaluation>& today,
                 const RiskSettings& settings, const Limits& limits, std::optional<Expected>* expected) {
  check_risk_settings(settings);
  const Draws draws{settings.samples, 1, [&](int sample) { return demand_factors(airline, settings, sample); }};
  std::vector<DrawnSchedule> drawn = score_beside_today(airline, plan, today, draws, limits);

  Risk risk{.settings = settings, .against_today = today.has_value()};
  for (std::size_t at = 0; at < drawn.front().contributions.size(); ++at) {
    RiskSample& sample = risk.samples.emplace_back(RiskSample{drawn.front().contributions[at]});
    if (today) sample.today = drawn.back().contributions[at];
  }
  if (expected != nullptr) *expected = expected_from(std::move(drawn), plain_error);

  std::vector<double> outcomes;
  outcomes.reserve(risk.samples.size());
  for (const RiskSample& sample : risk.samples) outcomes.push_back(sample.outcome());
  risk.outcome = distribution_of(std::move(outcomes), kRiskRounding * std::abs(risk.samples.front().plan));
  return risk;
}

}  // namespace skyloom::core::evaluation
