#include "evaluation/risk.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <numbers>
#include <numeric>
#include <random>
#include <string>

#include "domain/diagnostics.hpp"
#include "evaluation/evaluate.hpp"

namespace skyloom::core::evaluation {
namespace {

constexpr int kMostRiskSamples = 1'000'000;
constexpr double kRiskRounding = 1e-9;  // of a contribution

void check_risk_settings(const RiskSettings& settings) {
  if (settings.samples < 1 || settings.samples > kMostRiskSamples) {
    throw InputError("samples must be from 1 to " + std::to_string(kMostRiskSamples));
  }
  // A negated comparison refuses NaN too.
  if (!(settings.spread >= 0) || settings.spread > 2) {
    throw InputError("spread must be from 0 to 2: it is a fraction of demand, so 20% is 0.2");
  }
  if (!(settings.correlation >= 0) || settings.correlation > 1) throw InputError("correlation must be from 0 to 1");
}

/// Box and Muller's transform. The standard fixes an engine's output, but not that of `std::normal_distribution`.
double standard_normal(std::mt19937_64& engine) {
  const auto uniform = [&] { return (static_cast<double>(engine() >> 12) + 0.5) * 0x1p-52; };
  const double radius = std::sqrt(-2 * std::log(uniform()));
  return radius * std::cos(2 * std::numbers::pi * uniform());
}

/// One schedule, with all that does not change from sample to sample.
class SampledSchedule {
 public:
  SampledSchedule(const Case& airline, const demand::PassengerModel& model, const Plan& plan)
      : airline_(airline), model_(model), plan_(plan), demand_(model.demand(airline, airline.offered(plan))) {
    const Evaluation expected = evaluate(airline, model, plan, demand_);
    cost_ = expected.cost();
    prices_ = expected.mix.seat_prices;
  }

  /// A market grows or shrinks as a whole, competitors included, so shares and recapture rates stay as they are.
  double contribution(const IdVector<MarketId, double>& factors) const {
    IdVector<ItineraryId, double> demand = demand_;
    for (const ItineraryId itinerary : demand.ids()) {
      demand[itinerary] *= factors[airline_.itineraries()[itinerary].market];
    }
    return solve_mix(airline_, model_, plan_, demand, prices_).revenue - cost_;
  }

 private:
  const Case& airline_;
  const demand::PassengerModel& model_;
  const Plan& plan_;
  IdVector<ItineraryId, double> demand_;
  SeatPrices prices_;
  double cost_ = 0;
};

/// Calls `draw` for 0, 1, 2 and so on, at least once, and returns how many it reached. Each that starts is finished.
int draw_risk_samples(int count, const Limits& limits, const std::function<void(int)>& draw) {
  std::atomic<int> next = 0;
  std::atomic<bool> failed = false;
  const auto work = [&](bool reports) {
    try {
      while (!failed && (next == 0 || !limits.deadline.passed())) {
        const int sample = next++;
        if (sample >= count) return;
        draw(sample);
        if (!reports || !limits.on_progress) continue;
        limits.on_progress({.seconds = limits.deadline.elapsed(), .stage = "sampling demand"});
      }
    } catch (...) {
      failed = true;
      throw;
    }
  };
  std::vector<std::future<void>> helpers;
  for (int thread = 1; thread < std::min(limits.threads, count); ++thread) {
    helpers.push_back(std::async(std::launch::async, work, false));
  }
  work(true);
  for (std::future<void>& helper : helpers) helper.get();
  return std::min(next.load(), count);
}

double percentile_of_sorted(const std::vector<double>& values, double fraction) {
  const double position = fraction * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)], position - std::floor(position));
}

}  // namespace

IdVector<MarketId, double> demand_factors(const Case& airline, const RiskSettings& settings, int sample) {
  std::seed_seq seeds{static_cast<std::uint32_t>(settings.seed), static_cast<std::uint32_t>(settings.seed >> 32),
                      static_cast<std::uint32_t>(sample)};
  std::mt19937_64 engine(seeds);
  const double log_variance = std::log1p(settings.spread * settings.spread);
  const double common = std::sqrt(log_variance * settings.correlation) * standard_normal(engine);
  const double own_deviation = std::sqrt(log_variance * (1 - settings.correlation));
  IdVector<MarketId, double> factors(airline.markets().size());
  for (double& factor : factors) factor = std::exp(common + own_deviation * standard_normal(engine) - log_variance / 2);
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

Risk assess_risk(const Case& airline, const Plan& plan, const RiskSettings& settings, const Limits& limits) {
  check_risk_settings(settings);
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const SampledSchedule planned(airline, model, plan);
  std::optional<SampledSchedule> today;
  if (airline.today() && *airline.today() != plan) today.emplace(airline, model, *airline.today());

  Risk risk{.settings = settings, .against_today = airline.today().has_value()};
  risk.samples.resize(static_cast<std::size_t>(settings.samples));
  const int drawn = draw_risk_samples(settings.samples, limits, [&](int index) {
    const IdVector<MarketId, double> factors = demand_factors(airline, settings, index);
    RiskSample& sample = risk.samples[static_cast<std::size_t>(index)];
    sample.plan = planned.contribution(factors);
    if (risk.against_today) sample.today = today ? today->contribution(factors) : sample.plan;
  });
  risk.samples.resize(static_cast<std::size_t>(drawn));

  std::vector<double> outcomes;
  outcomes.reserve(risk.samples.size());
  for (const RiskSample& sample : risk.samples) outcomes.push_back(sample.outcome());
  risk.outcome = distribution_of(std::move(outcomes), kRiskRounding * std::abs(risk.samples.front().plan));
  return risk;
}

}  // namespace skyloom::core::evaluation
