#include "search/search.hpp"

#include <algorithm>
#include <cmath>

#include "search/annealing/annealing.hpp"
#include "search/construction/dive.hpp"
#include "search/construction/least_repair.hpp"
#include "search/construction/rounding.hpp"
#include "search/lagrangian/relaxation.hpp"
#include "search/memetic/initial_population.hpp"
#include "search/memetic/memetic.hpp"
#include "search/neighbourhoods/schedule.hpp"
#include "search/support/stage.hpp"

namespace skyloom::core::search {
namespace {

constexpr Ticks kTiedPairTicks = 100;
constexpr double kTiedStepFactor = 4;

/// A stage's usual seconds, or more up to a limit, where it needs them.
double seconds_for(double needed, double usual, double most) { return std::max(usual, std::min(needed, most)); }

/// The stages of one search, and the best that they have found.
class SearchRun {
 public:
  SearchRun(const SearchProblem& problem, const Limits& limits)
      : params_(problem.params),
        limits_(limits),
        meter_(limits),
        problem_(problem),
        team_(std::max(1, limits.threads)),
        seat_prices_(problem_.pools(), params_.dive.first_price) {
    if (anchor() && !anchor().binds()) plain_.emplace(problem.strings.airline(), problem.table.model, params_);
  }

  SearchOutcome run(const std::optional<Plan>& start, std::optional<AircraftLp>& warm) {
    const Case& airline = problem_.strings.airline();
    if (airline.today()) consider(*airline.today());
    const bool start_is_broken = start && (start != airline.today() || anchor().binds()) && !consider(*start);
    if (best_) given_estimate_ = best_->estimate;
    if (start_is_broken) repair(*start);
    // With a start in hand, a short limit is better spent near it than on a second first plan.
    const AircraftLp& aircraft = warm.emplace(find_plan(nullptr, start && best_ ? 0 : params_.stages.most_dive_share));
    if (!best_ || best_->estimate < -charge(airline.empty_plan())) consider(airline.empty_plan());
    if (start && best_) polish(aircraft);
    if (best_ && !meter_.spent()) improve(aircraft, prove_bound());
    report("search");
    return outcome();
  }

 private:
  double seconds_of(Ticks ticks) const { return ticks * kSecondsInATick / team_.size(); }

  const Anchor& anchor() const { return problem_.strings.anchor(); }
  double charge(const Plan& plan) const {
    return problem_.strings.in_fares(anchor().charge(problem_.strings.airline(), plan));
  }
  double charge_of_best() const { return anchor() ? charge(problem_.strings.plan_of(best_->assignment)) : 0; }

  void repair(const Plan& start) {
    if (anchor().binds() && !meter_.spent()) {
      report("repair");
      const double seconds = params_.anchor.repair_share * meter_.left();
      if (const auto repaired = least_repair(problem_, start, seconds, meter_)) return consider(*repaired);
    }
    find_plan(&start, params_.stages.most_dive_share);
  }

  void report(std::string_view stage) {
    const double now = meter_.deadline().elapsed();
    const bool due = stage != last_stage_ || now >= last_report_ + std::max(0.1, now / 200);
    if (!limits_.on_progress || !due) return;
    last_stage_ = stage;
    last_report_ = now;
    Progress progress{now, std::string(stage)};
    if (best_ && best_->estimate != given_estimate_) {
      progress.objective = (best_->estimate + charge_of_best()) * problem_.scale.fare;
    }
    if (bound_) progress.bound = *bound_ * problem_.scale.fare;
    limits_.on_progress(progress);
  }

  /// Dives to a plan: from nothing, or near one that cannot be flown as it is. Returns the aircraft LP where it ends.
  AircraftLp find_plan(const Plan* broken, double most_share) {
    Dive dive(problem_, team_.size(), limits_.seed);
    if (broken != nullptr) dive.add_proximity_bonus(problem_.strings.assignment_in(*broken));
    const StageParams& stages = params_.stages;
    const double seconds = seconds_for(seconds_of(params_.dive.fewest_steps * dive.iteration_ticks()),
                                       stages.dive_share * meter_.left(), most_share * meter_.left());
    int steps = 0;
    const int least = params_.dive.least_steps;
    const bool would_be_empty = !best_ && may_fly_nothing();
    for (Stage stage(meter_, seconds, params_.dive.most_steps);; ++steps) {
      // Limit or interrupt, a dive makes its least steps once begun, and begins if the plan would else be empty.
      const bool in_time = stage.step();
      if (most_share == 0 && meter_.spent()) return dive.aircraft().lp();  // But not with a start in hand.
      if (!in_time && (steps >= least || (steps == 0 && !would_be_empty))) break;
      meter_.charge(dive.iterate(std::min(in_time ? stage.progress() : 1, steps / static_cast<double>(least)), team_));
      report(broken != nullptr ? "repair" : "first plan");
    }
    dive.aircraft().make_integral(meter_, stages.integral_share * seconds);
    seat_prices_ = dive.seat_prices();
    if (steps == 0) return dive.aircraft().lp();

    if (const std::optional<Assignment> assignment = rounded(dive.aircraft(), broken == nullptr && !best_))
      consider(*assignment);
    return dive.aircraft().lp();
  }

  bool may_fly_nothing() const {
    const FlightStrings& strings = problem_.strings;
    return Schedule(strings, Assignment(strings.size(), strings.unflown())).flyable();
  }

  std::optional<Assignment> rounded(const DivingLp& dive, bool only_plan) {
    const double seconds = params_.stages.rounding_share * meter_.allowed();
    std::optional<Assignment> assignment =
        round_and_repair(problem_, dive, seat_prices_, seconds, limits_.seed, meter_);
    if (assignment || meter_.deadline().passed()) return assignment;
    const bool last_hope = only_plan && !may_fly_nothing();
    Rounding rounding = round_by_mip(problem_, dive, seconds / 2, last_hope, meter_);
    proven_infeasible_ = rounding.proven_infeasible;
    return std::move(rounding.assignment);
  }

  /// None if there is too little time for a bound that says anything.
  std::optional<Relaxation> prove_bound() {
    const LagrangianParams& tuning = params_.lagrangian;
    // Tied days make the aircraft LP, which has one thread, the slower part of a step, and its prices slower to settle.
    const bool tied = !problem_.strings.ties().empty();
    const double step = seconds_of(Relaxation::market_ticks(problem_.table)) +
                        (tied ? kTiedPairTicks * problem_.strings.pairs() * kSecondsInATick : 0);
    const double fewest_steps = tuning.fewest_steps * (tied ? kTiedStepFactor : 1);
    if (meter_.left() < tuning.least_time * step) return std::nullopt;
    const double seconds = std::min(seconds_for(fewest_steps * step, params_.stages.bound_share * meter_.allowed(),
                                                params_.stages.most_bound_share * meter_.left()),
                                    meter_.left() / 2);
    const double last_step = std::max(tuning.last_step, tuning.short_last_step * std::sqrt(step / seconds));
    Relaxation relaxation(plain_ ? *plain_ : problem_, team_.size());
    int steps = 0;
    for (Stage stage(meter_, seconds, tuning.most_steps); stage.step(); ++steps) {
      const double size = tuning.first_step * std::pow(last_step / tuning.first_step, stage.progress());

      meter_.charge(relaxation.iterate({.size = size, .averaging = tuning.averaging / (steps + 10.0)}, team_));
      report("bound");
    }
    bound_ = relaxation.prove_bound(
        std::clamp(steps / tuning.steps_per_effort, tuning.least_effort, tuning.most_effort), team_, meter_);
    if (bound_ && !plain_) *bound_ -= problem_.strings.price_of_nothing();
    return relaxation;
  }

  /// Notes an annealing's best plan, and says whether to go on.
  bool carries_on(const ScoredPlan& best) {
    if (best.estimate > best_->estimate) best_ = best;
    report("search");
    return !gap_is_proven();
  }

  /// Takes the gains that lie near a start. A short annealing at the usual temperature would end below a good one.
  void polish(const AircraftLp& aircraft) {
    if (meter_.spent()) return;
    const double seconds = std::min(params_.stages.polish_share * meter_.allowed(),
                                    params_.stages.most_polish_time * problem_.pools() / team_.size());
    const auto carry_on = [&](const ScoredPlan& best) { return carries_on(best); };
    const ScoredPlan start = *best_;
    best_ = anneal(problem_, start, aircraft,
                   {seconds, params_.stages.polish_temperature, limits_.seed, Keep::best, carry_on}, team_, meter_);
  }

  /// From the usual temperature down to a cold one and round again, each time from the best: a small edit's gains are
  /// lost in a hot run's noise, and a large edit's are out of a cold one's reach.
  void anneal_in_cycles(const AircraftLp& aircraft) {
    const WhatIfParams& tuning = params_.what_if;
    const auto carry_on = [&](const ScoredPlan& best) { return carries_on(best); };
    const double seconds =
        std::min(meter_.left() / tuning.temperatures, tuning.cycle_time * problem_.pools() / team_.size());
    for (int cycle = 0; !meter_.spent() && !gap_proven_; ++cycle) {
      const double temperature =
          tuning.least_temperature * std::pow(2, tuning.temperatures - 1 - cycle % tuning.temperatures);
      const ScoredPlan start = *best_;
      best_ = anneal(problem_, start, aircraft,
                     {std::min(seconds, meter_.left()), temperature, limits_.seed + cycle, Keep::best, carry_on}, team_,
                     meter_);
    }
  }

  void improve(const AircraftLp& aircraft, const std::optional<Relaxation>& relaxation) {
    const auto carry_on = [&](const ScoredPlan& best) { return carries_on(best); };
    if (meter_.spent() || gap_is_proven()) return;
    const ScoredPlan start = *best_;
    const double time = meter_.left() * team_.size() / problem_.pools();
    if (plain_) {
      anneal_in_cycles(aircraft);
    } else if (relaxation && memetic_pays(time, team_.size(), params_.memetic)) {
      // Exact figures replace the estimate, which may be too high.
      const auto adopt = [&](const ScoredPlan& best) {
        best_ = best;
        return carry_on(best);
      };
      const MemeticSettings settings{limits_.seed, adopt, [&] { report("search"); }};
      best_ = evolve(problem_, start, aircraft, *relaxation, settings, team_, meter_);
    } else {
      const AnnealingSettings settings{meter_.left(), usual_initial_temperature(time, params_.annealing), limits_.seed,
                                       Keep::best, carry_on};
      const ScoredPlan last = anneal(problem_, start, aircraft, settings, team_, meter_);
      if (!gap_proven_) best_ = last;
    }
  }

  /// False if the plan cannot be flown.
  bool consider(const Plan& plan) {
    const Assignment assignment = problem_.strings.assignment_in(plan);
    if (problem_.strings.plan_of(assignment) != plan || !Schedule(problem_.strings, assignment).flyable()) return false;
    consider(assignment);
    return true;
  }

  void consider(const Assignment& assignment) {
    ScoredPlan scored = estimate_plan(problem_, assignment, seat_prices_, meter_);
    if (!best_ || scored.estimate > best_->estimate) best_ = std::move(scored);
  }

  /// An estimate proves nothing, so a plan that seems good enough is scored exactly.
  bool gap_is_proven() {
    if (gap_proven_ || !bound_) return gap_proven_;
    const double charged = charge_of_best();
    const auto within_gap = [&](double value) {
      return *bound_ - (plain_ ? value + charged : value) <= limits_.gap * std::abs(value + charged);
    };
    if (!within_gap(best_->estimate - estimate_error_)) return false;
    const double exact = scored_exactly(problem_, *best_, meter_).estimate;
    gap_proven_ = within_gap(exact);
    estimate_error_ = best_->estimate - exact + 1e-5 * std::abs(exact);
    return gap_proven_;
  }

  SearchOutcome outcome() const {
    SearchOutcome outcome{.proven_infeasible = proven_infeasible_, .stop = stop()};
    if (bound_) outcome.bound = *bound_ * problem_.scale.fare;
    if (!best_) return outcome;
    outcome.plan = problem_.strings.plan_of(best_->assignment);
    outcome.seat_prices = price_hint(problem_, *best_);
    return outcome;
  }

  Stop stop() const {
    if (gap_proven_) return Stop::gap;
    return proven_infeasible_ && !meter_.deadline().interrupted() ? Stop::finished : meter_.limit_reached();
  }

  const SearchParams& params_;
  const Limits& limits_;
  Meter meter_;
  const SearchProblem& problem_;
  std::optional<SearchProblem> plain_;  ///< For the bound, where the anchor does not bind.
  Team team_;
  PoolPrices seat_prices_;  ///< The latest guess, for estimating a new plan.
  std::optional<ScoredPlan> best_;
  /// Of today's schedule or the start. Made before any seat is priced, it is far too high to report.
  std::optional<double> given_estimate_;
  std::optional<double> bound_;
  bool proven_infeasible_ = false;
  bool gap_proven_ = false;
  double estimate_error_ = 0;  ///< When the best plan was last scored exactly.
  std::string_view last_stage_;
  double last_report_ = 0;
};

}  // namespace

SearchOutcome search(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
                     const std::optional<Plan>& start, const SearchParams& params, const Anchor& anchor) {
  if (airline.flights().empty() || airline.fleets().empty()) return {.plan = airline.empty_plan()};
  std::optional<AircraftLp> aircraft;
  return search(SearchProblem(airline, model, params, anchor), limits, start, aircraft);
}

SearchOutcome search(const SearchProblem& problem, const Limits& limits, const std::optional<Plan>& start,
                     std::optional<AircraftLp>& aircraft) {
  return SearchRun(problem, limits).run(start, aircraft);
}

}  // namespace skyloom::core::search
