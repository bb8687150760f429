#include "search/search.hpp"

#include <algorithm>
#include <cmath>

#include "search/annealing.hpp"
#include "search/common/knob.hpp"
#include "search/dive/rounding.hpp"
#include "search/judge/slot_blocks.hpp"
#include "search/moves/schedule.hpp"
#include "search/relaxation/relaxation.hpp"

namespace skyloom::core {
namespace {

double between(double from, double to, double progress) { return from * std::pow(to / from, progress); }

/// The stages of one search, and the best that they have found.
class SearchRun {
 public:
  SearchRun(const Case& airline, const PassengerModel& model, const Limits& limits)
      : limits_(limits), meter_(limits), problem_(airline, model), team_(std::max(1, limits.threads)) {}

  SearchOutcome run(const std::optional<Plan>& start) {
    const Case& airline = problem_.trips.airline();
    if (problem_.trips.size() == 0 || problem_.trips.fleets() == 0) return {.plan = airline.empty_plan()};
    seat_prices_.assign(problem_.flights(), 0.2F);
    if (airline.today()) consider(*airline.today());
    if (start && !consider(*start)) dive(&*start);
    const Dive fresh = dive(nullptr);
    if (!best_) consider(airline.empty_plan());
    if (best_) {
      tighten_bound();
      improve(fresh, 1);
    }
    report("done");
    return outcome();
  }

 private:
  void note(const char* what) {
    if (KNOB(V, 0)) std::fprintf(stderr, "%s: work %.2f clock %.2f best %.0f bound %.0f\n", what, meter_.now(), meter_.deadline().elapsed(), best_ ? best_->estimate * problem_.scale.fare : 0, bound_.value_or(0) * problem_.scale.fare);
  }

  void report(const char* stage) {
    const double now = meter_.deadline().elapsed();
    if (!limits_.on_progress || (stage == last_stage_ && now < last_report_ + std::max(0.1, now / 200))) return;
    last_stage_ = stage;
    last_report_ = now;
    Progress progress{now, stage};
    if (best_) progress.objective = best_->estimate * problem_.scale.fare;
    if (bound_) progress.bound = *bound_ * problem_.scale.fare;
    limits_.on_progress(progress);
  }

  Dive dive(const Plan* broken) {
    Dive dive(problem_, team_.size(), limits_.seed);
    if (broken != nullptr) dive.favour(problem_.trips.owners_in(*broken), KNOB(FAV, 0.05) * problem_.scale.flight);
    for (Stage stage(meter_, KNOB(DS, 0.2) * meter_.allowed(), KNOB(DI, 600)); stage.step();) {
      const double x = stage.progress(), cut = KNOB(CUT, 0.7);
      const double pull = x < cut ? -KNOB(H0, 0.1) * std::pow(1 - x / cut, KNOB(HP, 1)) : between(KNOB(G0, 0.005), KNOB(G1, 0.3), (x - cut) / (1 - cut));
      meter_.charge(dive.iterate(pull * problem_.scale.flight, team_));
      report("first plan");
    }
    if (KNOB(V, 0)) std::fprintf(stderr, "frac %d ", dive.unsettled());
    note("dive");
    for (int n = 0; n < KNOB(HARD, 100) && dive.unsettled() > 0 && !meter_.spent(); ++n) meter_.charge(dive.move_aircraft(between(KNOB(G1, 0.3), KNOB(G2, 0.3), n / KNOB(HARD, 100)) * problem_.scale.flight));
    if (KNOB(V, 0)) std::fprintf(stderr, "frac %d ", dive.unsettled());
    note("hard");
    seat_prices_ = dive.seat_prices();
    const bool has_fallback = best_ || Schedule(problem_.trips, Owners(problem_.trips.size(), problem_.trips.idle())).flyable();
    if (!meter_.deadline().passed()) consider(round_dive(problem_, dive, 0.15 * meter_.allowed(), !has_fallback && broken == nullptr, meter_));
    note("round");
    return dive;
  }

  void tighten_bound() {
    Relaxation relaxation(problem_, team_.size());
    if (KNOB(BS, 0.05) == 0) return;
    int steps = 0;
    for (Stage stage(meter_, KNOB(BS, 0.05) * meter_.allowed(), KNOB(BI, 30000)); stage.step(); ++steps) {
      const double size = between(KNOB(S2, 0.02), KNOB(S3, 0.0002), stage.progress());
      meter_.charge(relaxation.iterate({.size = size, .averaging = KNOB(AV, 8) / (steps + KNOB(AV, 8) + 10.0)}, team_));
      report("bound");
    }
    note("tighten");
    if (KNOB(V, 0)) std::fprintf(stderr, "steps %d\n", steps);
    if (!meter_.spent()) bound_ = relaxation.prove_bound(std::clamp<int>(steps * KNOB(EFF, 0.1), 40, 3000), team_, meter_);
    note("prove");
  }

  void improve(const Dive& dive, double heat) {
    if (meter_.spent() || gap_is_proven() || KNOB(NOSA, 0)) return;
    const auto carry_on = [&](const JudgedPlan& best) {
      if (best.estimate > best_->estimate) best_ = best;
      report("search");
      return !gap_is_proven();
    };
    const AnnealingSettings settings{meter_.left(), heat, &dive.aircraft(), limits_.seed, carry_on};
    best_ = anneal(problem_, JudgedPlan(*best_), settings, team_, meter_);
    note("anneal");
  }

  bool consider(const Plan& plan) {
    const Owners owners = problem_.trips.owners_in(plan);
    if (problem_.trips.plan_of(owners) != plan || !Schedule(problem_.trips, owners).flyable()) return false;
    consider(Rounding{owners});
    return true;
  }

  void consider(const Rounding& rounding) {
    proven_infeasible_ = proven_infeasible_ || rounding.proven_infeasible;
    if (!rounding.owners) return;
    JudgedPlan judged = judge_plan(problem_, *rounding.owners, seat_prices_, meter_);
    if (!best_ || judged.estimate > best_->estimate) best_ = std::move(judged);
  }

  /// An estimate proves nothing, so a plan that seems good enough is scored exactly.
  bool gap_is_proven() {
    if (gap_proven_ || !bound_ || !best_) return gap_proven_;
    const auto within_gap = [&](double value) { return *bound_ - value <= limits_.gap * std::abs(value); };
    if (!within_gap(best_->estimate - estimate_error_)) return false;
    const SearchOutcome found = outcome();
    const Trips& trips = problem_.trips;
    const double exact = trips.in_fares(evaluate(trips.airline(), problem_.table.model, *found.plan, found.seat_prices).objective());
    gap_proven_ = within_gap(exact);
    estimate_error_ = best_->estimate - exact + 1e-5 * std::abs(exact);
    return gap_proven_;
  }

  SearchOutcome outcome() const {
    SearchOutcome outcome{.proven_infeasible = proven_infeasible_ && !best_, .stop = stop()};
    if (bound_) outcome.bound = *bound_ * problem_.scale.fare;
    if (!best_) return outcome;
    outcome.plan = problem_.trips.plan_of(best_->owners);
    for (const int flight : Range{0, problem_.flights()}) {
      const float price = best_->seat_prices[flight];
      outcome.seat_prices.push_back(price < kClosedPrice ? price * problem_.scale.fare : 0);
    }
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
  std::vector<float> seat_prices_;
  std::optional<JudgedPlan> best_;
  std::optional<double> bound_;
  bool proven_infeasible_ = false;
  bool gap_proven_ = false;
  double estimate_error_ = 0;
  const char* last_stage_ = nullptr;
  double last_report_ = 0;
};

}  // namespace

SearchOutcome search(const Case& airline, const PassengerModel& model, const Limits& limits,
                     const std::optional<Plan>& start) {
  return SearchRun(airline, model, limits).run(start);
}

}  // namespace skyloom::core
