#include "evaluation/risk.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "domain/diagnostics.hpp"
#include "evaluation/evaluate.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::evaluation {
namespace {

Risk risk_of(const Case& airline, const Plan& plan, const RiskSettings& settings, const Limits& limits = {}) {
  const auto model = demand::PassengerModel::judged(airline);
  std::optional<Evaluation> today;
  if (airline.today()) today = evaluate(airline, model, *airline.today());
  return assess_risk(airline, evaluate(airline, model, plan), today, settings, limits);
}

/// Out and back, an hour each way, with 100 travellers a market at a fare of 100. Today it has 80 seats at 3,000 an
/// hour. The plan has 120 seats at 4,500.
struct RiskShuttle {
  AirlineBuilder builder;
  Plan plan;

  explicit RiskShuttle(bool flown_today = true) {
    const FleetId small = builder.fleet("small", 1, 80, 30, 3000);
    const FleetId large = builder.fleet("large", 1, 120, 30, 4500);
    for (const FlightId flight : {builder.flight("A", "B", at(8), 60), builder.flight("B", "A", at(12), 60)}) {
      builder.itinerary({flight}, 100, 100);
      if (flown_today) builder.data.flights[flight].today = small;
      plan.add(large);
    }
  }
};

std::vector<double> risk_outcomes(const Risk& risk) {
  std::vector<double> outcomes;
  outcomes.reserve(risk.samples.size());
  for (const RiskSample& sample : risk.samples) outcomes.push_back(sample.outcome());
  return outcomes;
}

TEST(Risk, WithoutSpreadEverySampleIsTheJudgedGain) {
  const RiskShuttle shuttle;
  const Risk risk = risk_of(shuttle.builder.build(), shuttle.plan, {.samples = 3, .spread = 0});
  // Plan: 2 (100 * 100 - 4,500) = 11,000. Today: 2 (80 * 100 - 3,000) = 10,000.
  EXPECT_TRUE(risk.against_today);
  EXPECT_NEAR(risk.outcome.min, 1000, 1e-6);
  EXPECT_NEAR(risk.outcome.max, 1000, 1e-6);
  EXPECT_EQ(risk.outcome.chance_of_loss, 0);
}

TEST(Risk, BothSchedulesMeetTheSameDemand) {
  const RiskShuttle shuttle;
  const Case airline = shuttle.builder.build();
  const RiskSettings settings{.samples = 30, .spread = 0.4, .seed = 7};
  const Risk risk = risk_of(airline, shuttle.plan, settings);
  ASSERT_EQ(risk.samples.size(), 30U);
  for (int index = 0; index < settings.samples; ++index) {
    double plan = -9000;
    double today = -6000;
    for (const double factor : demand_factors(airline, settings, index)) {
      plan += 100 * std::min(120.0, 100 * factor);
      today += 100 * std::min(80.0, 100 * factor);
    }
    EXPECT_NEAR(risk.samples[index].plan, plan, 1e-5);
    EXPECT_NEAR(*risk.samples[index].today, today, 1e-5);
  }
}

TEST(Risk, WithoutTodayTheOutcomeIsTheContribution) {
  const RiskShuttle shuttle(false);
  const Risk risk = risk_of(shuttle.builder.build(), shuttle.plan, {.samples = 1, .spread = 0});
  EXPECT_FALSE(risk.against_today);
  EXPECT_FALSE(risk.samples[0].today);
  EXPECT_NEAR(risk.outcome.mean, 11000, 1e-6);
}

TEST(Risk, TodayNeverLosesToItself) {
  const Case airline = RiskShuttle().builder.build();
  const Risk risk = risk_of(airline, *airline.today(), {.samples = 5});
  EXPECT_EQ(risk_outcomes(risk), std::vector<double>(5, 0.0));
  EXPECT_EQ(risk.outcome.chance_of_loss, 0);
}

TEST(Risk, ASampleIsTheCaseWithItsMarketsResized) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    CaseData data = tiny_airline(seed);
    const Case airline(data);
    Plan plan(data.flights.size(), FleetId{0});
    plan[FlightId{0}] = plan[FlightId{1}] = FleetId{};
    const RiskSettings settings{.samples = 1, .spread = 0.5, .seed = seed};
    const auto factors = demand_factors(airline, settings, 0);
    for (Itinerary& itinerary : data.itineraries) itinerary.demand *= factors[itinerary.market];
    for (Correction& term : data.corrections) term.change *= factors[data.itineraries[term.itinerary].market];
    const Case resized(data);
    EXPECT_NEAR(risk_of(airline, plan, settings).samples[0].plan,
                evaluate(resized, demand::PassengerModel::judged(resized), plan).contribution(), 1e-4);
  }
}

TEST(Risk, FactorsHaveTheStatedMeanSpreadAndCorrelation) {
  const Case airline = RiskShuttle().builder.build();
  const RiskSettings settings{.spread = 0.5, .correlation = 0.6};
  constexpr int kDraws = 4000;
  const double log_variance = std::log(1.25);
  std::vector<double> first;
  double covariance = 0;
  for (int sample = 0; sample < kDraws; ++sample) {
    const auto factors = demand_factors(airline, settings, sample);
    first.push_back(factors.front());
    covariance += (std::log(factors.front()) + log_variance / 2) * (std::log(factors.back()) + log_variance / 2);
  }
  // Each tolerance is about four standard errors.
  EXPECT_NEAR(distribution_of(first).mean, 1, 0.032);
  EXPECT_NEAR(distribution_of(first).standard_deviation, 0.5, 0.042);
  EXPECT_NEAR(covariance / kDraws / log_variance, 0.6, 0.075);
}

TEST(Risk, TheSeedDecidesTheSamplesAndTheThreadsDoNot) {
  const RiskShuttle shuttle;
  const Case airline = shuttle.builder.build();
  const auto outcomes = [&](std::uint64_t seed, int threads) {
    return risk_outcomes(risk_of(airline, shuttle.plan, {.samples = 12, .seed = seed}, {.threads = threads}));
  };
  EXPECT_EQ(outcomes(1, 1), outcomes(1, 3));
  EXPECT_NE(outcomes(1, 1), outcomes(2, 1));
}

TEST(Risk, AnInterruptKeepsTheSamplesSoFar) {
  const RiskShuttle shuttle;
  std::atomic<bool> stop = false;
  int drawn = 0;
  const Limits limits{.deadline = Deadline(Deadline::kNever, &stop),
                      .on_progress = [&](const Progress&) { stop = ++drawn == 4; }};
  const Case airline = shuttle.builder.build();
  EXPECT_EQ(risk_outcomes(risk_of(airline, shuttle.plan, {.samples = 50}, limits)),
            risk_outcomes(risk_of(airline, shuttle.plan, {.samples = 4})));
}

TEST(Risk, RefusesSettingsOutOfRange) {
  const RiskShuttle shuttle;
  const double nan = std::numeric_limits<double>::quiet_NaN();
  for (const RiskSettings& settings : std::vector<RiskSettings>{
           {.samples = 0}, {.spread = -0.1}, {.spread = 20}, {.spread = nan}, {.correlation = 1.5}}) {
    EXPECT_THROW(risk_of(shuttle.builder.build(), shuttle.plan, settings), InputError);
  }
}

TEST(Distribution, MatchesAWorkedExample) {
  // Sorted: -10 0 10 20 80. Mean 20; squared deviations 900 + 400 + 100 + 0 + 3,600 = 5,000, over 4 is 1,250.
  const Distribution worked = distribution_of({20, -10, 80, 0, 10});
  EXPECT_DOUBLE_EQ(worked.mean, 20);
  EXPECT_DOUBLE_EQ(worked.standard_deviation, std::sqrt(1250));
  EXPECT_DOUBLE_EQ(worked.standard_error, std::sqrt(250));
  EXPECT_NEAR(worked.p05, -8, 1e-9);  // a fifth of the way from -10 to 0
  EXPECT_DOUBLE_EQ(worked.p25, 0);
  EXPECT_DOUBLE_EQ(worked.median, 10);
  EXPECT_DOUBLE_EQ(worked.p75, 20);
  EXPECT_NEAR(worked.p95, 68, 1e-9);  // four fifths of the way from 20 to 80
  EXPECT_DOUBLE_EQ(worked.chance_of_loss, 0.2);
}

}  // namespace
}  // namespace skyloom::core::evaluation
