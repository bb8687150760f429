#include "search/annealing/annealing.hpp"

#include <cmath>
#include <memory>

#include "search/common/knob.hpp"
#include "search/annealing/walker.hpp"

namespace skyloom::core {
namespace {

// As shares of what a flight can take.
#define kHot KNOB(T0, 0.04)
#define kCold KNOB(T1, 0.001)

// The judge's band, in average fares.
#define kWideBand KNOB(B0, 0.08)
#define kNarrowBand KNOB(B1, 0.015)

/// The climate at some point of the cooling, from 0 to 1.
Climate climate_at(const Scale& scale, double progress) {
  const double temperature = (kCold + (kHot - kCold) * std::pow(1 - progress, KNOB(TP, 1))) * scale.flight;
  // Each change of band unsettles every price, so it narrows in a few steps.
  constexpr double kBands = 20;
  const double narrowed = std::floor(progress * kBands) / kBands;
  return {.temperature = temperature,
          .tolerance = KNOB(TOL, 0.01) * temperature + 3e-5 * scale.flight,
          .band = static_cast<float>(kWideBand + (kNarrowBand - kWideBand) * narrowed),
          .row_pricing = static_cast<float>(KNOB(ROWP, 1) * std::clamp(3 * (0.9 - progress), 0.0, 1.0))};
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

JudgedPlan anneal(const SearchProblem& problem, const JudgedPlan& start, const AircraftLp& aircraft, const AnnealingSettings& settings, Team& team,
                  Meter& meter) {
  const double kRoundSeconds = KNOB(ROUND, 0.004);
  Stage stage(meter, settings.seconds);
  Climate climate = climate_at(problem.scale, 0);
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
  int shown = 0;
  for (int round = 0; stage.step() && settings.carry_on(best); ++round) {
    climate = climate_at(problem.scale, stage.progress());
    const Deadline round_end = meter.deadline().within(kRoundSeconds);
    team.run(team.size(), [&](int index) {
      Walker& walker = *walkers[index];
      join(index);
      const Ticks quota = charged[index] + kRoundSeconds * 1e9;
      do {
        for (int step = 0; step < 4; ++step) walker.step();
      } while (meter.counts_work() ? walker.ticks() < quota : !round_end.passed());
    });
    for (const int index : indices(walkers)) {
      trails[index] = walkers[index]->take_trail();
      meter.charge(walkers[index]->ticks() - std::exchange(charged[index], walkers[index]->ticks()));
    }
    if (KNOB(V, 0) > 1 && stage.progress() * 10 >= shown) {
      ++shown;
      { const Schedule& sc = walkers[0]->schedule(); int n = 0; for (int o : sc.owners()) n += o != problem.trips.idle(); std::fprintf(stderr, "flown %d spare", n); for (int k = 0; k < problem.trips.fleets(); ++k) std::fprintf(stderr, " %d", sc.spare(k)); }
      std::fprintf(stderr, "  %.2f T %.0f est %.0f dual %.0f acc %ld judged %ld\n", stage.progress(), climate.temperature * problem.scale.fare, walkers[0]->estimate() * problem.scale.fare,
         (walkers[0]->dual().value() - walkers[0]->schedule().cost()) * problem.scale.fare, walkers[0]->stats.accepted, walkers[0]->stats.judged);
    }
  }
  join(0);
  if (KNOB(V, 0)) walkers[0]->print();
  return best;
}

}  // namespace skyloom::core
