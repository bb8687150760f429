#include "search/annealing/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "search/annealing/reheating.hpp"
#include "search/annealing/worker.hpp"
#include "search/support/stage.hpp"

namespace skyloom::core::search {
namespace {

/// The cooling parameters at some point of the cooling, from 0 to 1.
Cooling cooling_at(const SearchProblem& problem, double progress, double initial_temperature) {
  const AnnealingParams& params = problem.params.annealing;
  const Scale& scale = problem.scale;
  const double temperature =
      (params.final_temperature + (initial_temperature - params.final_temperature) * (1 - progress)) * scale.flight;
  const CheckParams& checks = problem.params.checks;
  const double risen = std::pow(checks.last_price / checks.first_price, std::min(1.0, progress / checks.rising_share));
  const double narrowed = std::floor(progress * params.band_steps) / params.band_steps;
  return {.temperature = temperature,
          .tolerance = params.tolerance * temperature + params.least_tolerance * scale.flight,
          .band = static_cast<float>(params.first_band + (params.last_band - params.first_band) * narrowed),
          .row_pricing =
              static_cast<float>(std::clamp(params.row_pricing_slope * (params.row_pricing_end - progress), 0.0, 1.0)),
          .overdue_price = checks.first_price * risen * scale.flight};
}

ScoredPlan snapshot(const AnnealingWorker& worker, double estimate) {
  return {worker.schedule().assignment(), worker.dual().prices(), estimate};
}

}  // namespace

ScoredPlan estimate_plan(const SearchProblem& problem, const Assignment& assignment, const PoolPrices& seat_prices,
                         Meter& meter) {
  Cooling cooling = cooling_at(problem, 1, problem.params.annealing.least_temperature);
  const float last_band = cooling.band;
  cooling.band = 9 * last_band;
  AnnealingWorker worker(problem, assignment, seat_prices, cooling, AircraftLp(problem), 0);
  for (const float widening : {9.0F, 3.0F, 1.0F}) {
    cooling.band = widening * last_band;
    worker.join({MoveLog{}}, 0);
    worker.settle_prices(20, meter.deadline());
  }
  meter.charge(worker.ticks());
  return snapshot(worker, worker.estimate());
}

std::optional<Assignment> repair_rules(const SearchProblem& problem, const ScoredPlan& start,
                                       const AircraftLp& aircraft, double seconds, std::uint64_t seed, Meter& meter) {
  const RepairParams& params = problem.params.repair;
  Cooling cooling = cooling_at(problem, 0, problem.params.annealing.least_temperature);
  AnnealingWorker worker(problem, start.assignment, start.seat_prices, cooling, aircraft, seed);
  worker.settle_prices(problem.params.annealing.first_sweeps, meter.deadline());
  worker.value_all_strings();
  Ticks charged = 0;
  for (Stage stage(meter, seconds); !worker.schedule().flyable() && stage.step();) {
    const double risen = std::fmod(params.cycles * stage.progress(), 1.0);
    cooling.repair_reward =
        params.first_reward * std::pow(params.last_reward / params.first_reward, risen) * problem.scale.flight;
    for (int step = 0; step < 16; ++step) worker.step();
    meter.charge(worker.ticks() - charged);
    charged = worker.ticks();
  }
  return worker.schedule().flyable() ? std::optional(worker.schedule().assignment()) : std::nullopt;
}

double usual_initial_temperature(double thread_seconds_per_pool, const AnnealingParams& params) {
  return std::max(
      params.usual_temperature * std::pow(thread_seconds_per_pool / params.usual_time, params.time_exponent),
      params.least_temperature);
}

ScoredPlan anneal(const SearchProblem& problem, const ScoredPlan& start, const AircraftLp& aircraft,
                  const AnnealingSettings& settings, Team& team, Meter& meter) {
  const AnnealingParams& params = problem.params.annealing;
  Stage stage(meter, settings.seconds);
  Cooling cooling = cooling_at(problem, 0, settings.initial_temperature);
  std::vector<std::unique_ptr<AnnealingWorker>> workers(team.size());
  team.run(team.size(), [&](int index) {
    workers[index] = std::make_unique<AnnealingWorker>(problem, start.assignment, start.seat_prices, cooling, aircraft,
                                                       SearchRng(settings.seed + 0x1000003ULL * index).next());
    workers[index]->settle_prices(problem.params.annealing.first_sweeps, meter.deadline());
    workers[index]->value_all_strings();
  });

  if (settings.lines != nullptr) workers[0]->take_lines(RoutedLines(workers[0]->schedule(), *settings.lines));
  // A plan that makes its checks is not allowed to drift from them, as the way back may be hard to find.
  const bool is_routed = settings.lines != nullptr && settings.lines->overdue({}) == 0;

  Reheating reheating(problem.params.reheating, problem.scale, problem.strings.size());
  // A short annealing needs short rounds to end on time.
  const double round_seconds = std::min({params.round_seconds, reheating.interval_seconds(),
                                         std::max(Stage::kLongestStride * settings.seconds, params.round_seconds / 8)});
  ScoredPlan best = start;
  std::vector<MoveLog> logs(workers.size());
  std::vector<Ticks> charged(workers.size());
  const auto join = [&](int index) {
    workers[index]->join(logs, index);
    if (index > 0) return;
    // A hot round can leave the seat prices unsettled, and so the estimate too high.
    if (reheating.has_reheated() && workers[0]->estimate() > best.estimate) {
      workers[0]->settle_prices(params.first_sweeps, meter.deadline());
    }
    const double estimate = workers[0]->estimate();
    if (estimate > best.estimate) best = snapshot(*workers[0], estimate);
  };
  while (stage.step() && settings.carry_on(best)) {
    cooling = cooling_at(problem, stage.progress(), settings.initial_temperature);
    if (is_routed) cooling.overdue_price = problem.params.checks.last_price * problem.scale.flight;
    cooling.temperature = reheating.temperature(workers[0]->schedule().assignment(), workers[0]->ticks(),
                                                stage.progress(), cooling.temperature);
    for (const int index : Range{1, settings.lines != nullptr ? team.size() : 1}) {
      workers[index]->take_lines(*workers[0]->lines());
    }
    const Deadline round_end = meter.deadline().within(round_seconds);
    team.run(team.size(), [&](int index) {
      AnnealingWorker& worker = *workers[index];
      join(index);
      const Ticks quota = charged[index] + round_seconds / kSecondsInATick;
      do {
        for (int step = 0; step < 4; ++step) worker.step();
      } while (meter.counts_work() ? worker.ticks() < quota : !round_end.passed());
    });
    for (const int index : indices(workers)) {
      logs[index] = workers[index]->take_log();
      meter.charge(workers[index]->ticks() - charged[index]);
      charged[index] = workers[index]->ticks();
    }
    if (settings.lines != nullptr) workers[0]->arbitrate(logs);
  }
  join(0);
  if (settings.lines != nullptr) {
    *settings.lines = workers[0]->lines()->lines();
    settings.lines->apply({});
  }
  return settings.keep == Keep::last ? snapshot(*workers[0], workers[0]->estimate()) : best;
}

}  // namespace skyloom::core::search
