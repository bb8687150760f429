#include "search/memetic/founding.hpp"

#include <cmath>

#include "search/construction/dive.hpp"
#include "search/construction/rounding.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {
namespace {

// As shares of what a flight can take.
constexpr double kRelaxedLeaning = 0.002;
constexpr double kFirstRelaxedPull = 0.002;

constexpr double kFleetShareOfPull = 0.15;
constexpr double kMultiplierStep = 0.005;
constexpr double kMostRelaxedSteps = 3000;

std::optional<JudgedPlan> finish_dive(const SearchProblem& problem, DivingLp& dive,
                                      const std::vector<float>& seat_prices, const DiveSettings& settings,
                                      Meter& meter) {
  if (meter.spent()) return std::nullopt;
  dive.harden(meter);
  const std::optional<Owners> owners = land(problem, dive, seat_prices, settings.seconds, settings.seed, meter);
  if (!owners) return std::nullopt;
  return judge_plan(problem, *owners, seat_prices, meter);
}

}  // namespace

std::optional<Owners> land(const SearchProblem& problem, const DivingLp& dive, const std::vector<float>& seat_prices,
                           double seconds, std::uint64_t seed, Meter& meter) {
  std::optional<Owners> owners = round_by_lp(problem, dive, seconds, meter);
  if (!owners || Schedule(problem.trips, *owners).flyable()) return owners;
  return mend_rules(problem, judge_plan(problem, *owners, seat_prices, meter), dive.lp(), seconds / 2, seed, meter);
}

std::optional<JudgedPlan> dive_afresh(const SearchProblem& problem, const DiveSettings& settings, Meter& meter) {
  Team alone(1);
  Dive dive(problem, 1, settings.seed);
  for (Stage stage(meter, settings.seconds, Dive::kMostSteps); stage.step(); settings.pulse()) {
    meter.charge(dive.iterate(stage.progress(), alone));
  }
  return finish_dive(problem, dive.aircraft(), dive.seat_prices(), settings, meter);
}

std::optional<JudgedPlan> dive_in(Relaxation relaxation, const SearchProblem& problem,
                                  const std::vector<float>& seat_prices, const DiveSettings& settings, Meter& meter) {
  Team alone(1);
  relaxation.aircraft().lean(kRelaxedLeaning, settings.seed);
  for (Stage stage(meter, settings.seconds, kMostRelaxedSteps); stage.step(); settings.pulse()) {
    const Pull pull{kFirstRelaxedPull * std::pow(DivingLp::kLastPull / kFirstRelaxedPull, stage.progress()),
                    kFleetShareOfPull};
    meter.charge(relaxation.iterate({.size = kMultiplierStep, .pull = pull}, alone));
  }
  return finish_dive(problem, relaxation.aircraft(), seat_prices, settings, meter);
}

}  // namespace skyloom::core::search
