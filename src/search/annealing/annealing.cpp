#include "search/annealing/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "search/annealing/walker.hpp"

namespace skyloom::core::search {
namespace {

// As shares of what a flight can take.
constexpr double kMild = 0.02;
constexpr double kCold = 0.001;

// The judge's band, in average fares.
constexpr double kWideBand = 0.055;
constexpr double kNarrowBand = 0.008;

/// The climate at some point of the cooling, from 0 to 1.
Climate climate_at(const Scale& scale, double progress, double hot = kMild) {
  const double temperature = (kCold + (hot - kCold) * (1 - progress)) * scale.flight;
  // Each change of band unsettles every price, so it narrows in a few steps.
  constexpr double kBands = 20;
  const double narrowed = std::floor(progress * kBands) / kBands;
  return {.temperature = temperature,
          .tolerance = 0.01 * temperature + 3e-5 * scale.flight,
          .band = static_cast<float>(kWideBand + (kNarrowBand - kWideBand) * narrowed),
          .row_pricing = static_cast<float>(std::clamp(3 * (0.9 - progress), 0.0, 1.0))};
}

JudgedPlan snapshot(const Walker& walker, double estimate) {
  return {walker.schedule().owners(), walker.dual().prices(), estimate};
}

}  // namespace

JudgedPlan judge_plan(const SearchProblem& problem, const Owners& owners, const std::vector<float>& seat_prices,
                      Meter& meter) {
  Climate climate = climate_at(problem.scale, 1);
  const float last_band = climate.band;
  climate.band = 9 * last_band;
  Walker walker(problem, owners, seat_prices, climate, AircraftLp(problem), 0);
  for (const float widening : {9.0F, 3.0F, 1.0F}) {
    climate.band = widening * last_band;
    walker.join({Trail{}}, 0);
    walker.settle_prices(20, meter.deadline());
  }
  meter.charge(walker.ticks());
  return snapshot(walker, walker.estimate());
}

std::optional<Owners> mend_rules(const SearchProblem& problem, const JudgedPlan& start, const AircraftLp& aircraft,
                                 double seconds, std::uint64_t seed, Meter& meter) {
  // As shares of what a flight can take.
  constexpr double kFirstReward = 0.1;
  constexpr double kLastReward = 10;
  Climate climate = climate_at(problem.scale, 0);
  Walker walker(problem, start.owners, start.seat_prices, climate, aircraft, seed);
  walker.settle_prices(10, meter.deadline());
  walker.value_all_trips();
  Ticks charged = 0;
  for (Stage stage(meter, seconds); !walker.schedule().flyable() && stage.step();) {
    // A high reward can freeze the plan with one rule still broken, so it rises several times.
    const double risen = std::fmod(4 * stage.progress(), 1.0);
    climate.mending_reward = kFirstReward * std::pow(kLastReward / kFirstReward, risen) * problem.scale.flight;
    for (int step = 0; step < 16; ++step) walker.step();
    meter.charge(walker.ticks() - charged);
    charged = walker.ticks();
  }
  return walker.schedule().flyable() ? std::optional(walker.schedule().owners()) : std::nullopt;
}

double usual_heat(double thread_seconds_per_flight) {
  return std::max(0.023 * std::pow(thread_seconds_per_flight / 0.01, 0.1), kMild);
}

JudgedPlan anneal(const SearchProblem& problem, const JudgedPlan& start, const AircraftLp& aircraft,
                  const AnnealingSettings& settings, Team& team, Meter& meter) {
  constexpr double kRoundSeconds = 0.004;
  Stage stage(meter, settings.seconds);
  Climate climate = climate_at(problem.scale, 0, settings.heat);
  std::vector<std::unique_ptr<Walker>> walkers(team.size());
  team.run(team.size(), [&](int index) {
    walkers[index] = std::make_unique<Walker>(problem, start.owners, start.seat_prices, climate, aircraft,
                                              SearchRng(settings.seed + 0x1000003ULL * index).next());
    walkers[index]->settle_prices(10, meter.deadline());
    walkers[index]->value_all_trips();
  });

  JudgedPlan best = start;
  std::vector<Trail> trails(walkers.size());
  std::vector<Ticks> charged(walkers.size());
  const auto join = [&](int index) {
    walkers[index]->join(trails, index);
    if (index > 0) return;
    const double estimate = walkers[0]->estimate();
    if (estimate > best.estimate) best = snapshot(*walkers[0], estimate);
  };
  while (stage.step() && settings.carry_on(best)) {
    climate = climate_at(problem.scale, stage.progress(), settings.heat);
    const Deadline round_end = meter.deadline().within(kRoundSeconds);
    team.run(team.size(), [&](int index) {
      Walker& walker = *walkers[index];
      join(index);
      const Ticks quota = charged[index] + kRoundSeconds / kSecondsInATick;
      do {
        for (int step = 0; step < 4; ++step) walker.step();
      } while (meter.counts_work() ? walker.ticks() < quota : !round_end.passed());
    });
    for (const int index : indices(walkers)) {
      trails[index] = walkers[index]->take_trail();
      meter.charge(walkers[index]->ticks() - charged[index]);
      charged[index] = walkers[index]->ticks();
    }
  }
  join(0);
  return settings.keep == Keep::last ? snapshot(*walkers[0], walkers[0]->estimate()) : best;
}

}  // namespace skyloom::core::search
