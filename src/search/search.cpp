#include "search/search.hpp"

#include <algorithm>
#include <cmath>

#include "search/annealing/annealing.hpp"
#include "search/construction/dive.hpp"
#include "search/construction/rounding.hpp"
#include "search/lagrangian/relaxation.hpp"
#include "search/memetic/initial_population.hpp"
#include "search/memetic/memetic.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {
namespace {

// Shares of the limit, at most. The annealing or the memetic algorithm has what is left.
constexpr double kDiveShare = 0.25;
constexpr double kRoundingShare = 0.25;
constexpr double kBoundShare = 0.12;
constexpr double kPolishShare = 0.15;

constexpr double kMostBoundSteps = 15000;
constexpr double kMostPolishTime = 0.001;     ///< In seconds of one thread for each flight.
constexpr double kPolishTemperature = 0.004;  ///< As a share of the typical flight revenue.

/// The stages of one search, and the best that they have found.
class SearchRun {
 public:
  SearchRun(const Case& airline, const demand::PassengerModel& model, const Limits& limits)
      : limits_(limits),
        meter_(limits),
        problem_(airline, model),
        team_(std::max(1, limits.threads)),
        seat_prices_(problem_.flights(), Dive::kFirstPrice) {}

  SearchOutcome run(const std::optional<Plan>& start) {
    const Case& airline = problem_.strings.airline();
    if (airline.today()) consider(*airline.today());
    if (start && start != airline.today() && !consider(*start)) find_plan(&*start);
    const AircraftLp aircraft = find_plan(nullptr);
    consider(airline.empty_plan());
    if (start && best_) polish(aircraft);
    if (best_ && !meter_.spent()) improve(aircraft, prove_bound());
    report("search");
    return outcome();
  }

 private:
  void report(std::string_view stage) {
    const double now = meter_.deadline().elapsed();
    const bool due = stage != last_stage_ || now >= last_report_ + std::max(0.1, now / 200);
    if (!limits_.on_progress || !due) return;
    last_stage_ = stage;
    last_report_ = now;
    Progress progress{now, std::string(stage)};
    if (best_) progress.objective = best_->estimate * problem_.scale.fare;
    if (bound_) progress.bound = *bound_ * problem_.scale.fare;
    limits_.on_progress(progress);
  }

  /// Dives to a plan: from nothing, or near one that cannot be flown as it is. Returns the aircraft LP where it ends.
  AircraftLp find_plan(const Plan* broken) {
    Dive dive(problem_, team_.size(), limits_.seed);
    if (broken != nullptr) dive.add_proximity_bonus(problem_.strings.assignment_in(*broken));
    for (Stage stage(meter_, kDiveShare * meter_.left(), Dive::kMostSteps); stage.step();) {
      meter_.charge(dive.iterate(stage.progress(), team_));
      report(broken != nullptr ? "repair" : "first plan");
    }
    dive.aircraft().make_integral(meter_);
    seat_prices_ = dive.seat_prices();
    if (meter_.deadline().passed()) return dive.aircraft().lp();

    if (const std::optional<Assignment> assignment = rounded(dive.aircraft(), broken == nullptr && !best_))
      consider(*assignment);
    return dive.aircraft().lp();
  }

  std::optional<Assignment> rounded(const DivingLp& dive, bool only_plan) {
    const FlightStrings& strings = problem_.strings;
    const double seconds = kRoundingShare * meter_.allowed();
    std::optional<Assignment> assignment =
        round_and_repair(problem_, dive, seat_prices_, seconds, limits_.seed, meter_);
    if (assignment || meter_.deadline().passed()) return assignment;
    const bool last_hope = only_plan && !Schedule(strings, Assignment(strings.size(), strings.unflown())).flyable();
    Rounding rounding = round_by_mip(problem_, dive, seconds / 2, last_hope, meter_);
    proven_infeasible_ = rounding.proven_infeasible;
    return std::move(rounding.assignment);
  }

  Relaxation prove_bound() {
    constexpr double kFirstStep = 0.08;
    constexpr double kLastStep = 0.0005;
    Relaxation relaxation(problem_, team_.size());
    int steps = 0;
    for (Stage stage(meter_, kBoundShare * meter_.allowed(), kMostBoundSteps); stage.step(); ++steps) {
      const double size = kFirstStep * std::pow(kLastStep / kFirstStep, stage.progress());
      // This weight averages over about the last tenth of the steps.
      meter_.charge(relaxation.iterate({.size = size, .averaging = 8 / (steps + 10.0)}, team_));
      report("bound");
    }
    bound_ = relaxation.prove_bound(std::clamp(steps / 6, 20, 2000), team_, meter_);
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
    const double seconds =
        std::min(kPolishShare * meter_.allowed(), kMostPolishTime * problem_.flights() / team_.size());
    const auto carry_on = [&](const ScoredPlan& best) { return carries_on(best); };
    const ScoredPlan start = *best_;
    best_ = anneal(problem_, start, aircraft, {seconds, kPolishTemperature, limits_.seed, Keep::best, carry_on}, team_,
                   meter_);
  }

  void improve(const AircraftLp& aircraft, const Relaxation& relaxation) {
    const auto carry_on = [&](const ScoredPlan& best) { return carries_on(best); };
    if (meter_.spent() || gap_is_proven()) return;
    const ScoredPlan start = *best_;
    const double time = meter_.left() * team_.size() / problem_.flights();
    if (memetic_pays(time, team_.size())) {
      // Exact figures replace the estimate, which may be too high.
      const auto adopt = [&](const ScoredPlan& best) {
        best_ = best;
        return carry_on(best);
      };
      const MemeticSettings settings{limits_.seed, adopt, [&] { report("search"); }};
      best_ = evolve(problem_, start, aircraft, relaxation, settings, team_, meter_);
    } else {
      const AnnealingSettings settings{meter_.left(), usual_initial_temperature(time), limits_.seed, Keep::best,
                                       carry_on};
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
    const auto within_gap = [&](double value) { return *bound_ - value <= limits_.gap * std::abs(value); };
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
    if (meter_.deadline().interrupted()) return Stop::interrupted;
    if (proven_infeasible_) return Stop::finished;
    return meter_.counts_work() && !meter_.deadline().passed() ? Stop::work_limit : Stop::time_limit;
  }

  const Limits& limits_;
  Meter meter_;
  SearchProblem problem_;
  Team team_;
  std::vector<float> seat_prices_;  ///< The latest guess, for estimating a new plan.
  std::optional<ScoredPlan> best_;
  std::optional<double> bound_;
  bool proven_infeasible_ = false;
  bool gap_proven_ = false;
  double estimate_error_ = 0;  ///< When the best plan was last scored exactly.
  std::string_view last_stage_;
  double last_report_ = 0;
};

}  // namespace

SearchOutcome search(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
                     const std::optional<Plan>& start) {
  if (airline.flights().empty() || airline.fleets().empty()) return {.plan = airline.empty_plan()};
  return SearchRun(airline, model, limits).run(start);
}

}  // namespace skyloom::core::search
