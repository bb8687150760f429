#include "solve/paper/rounds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/budget.hpp"
#include "solve/paper/revision.hpp"

namespace skyloom::core::solve {
namespace {

// Figure 4's stopping tests.
constexpr double kSettledFlights = 0.005;  // The share of the flights that changed from the pass before.
constexpr double kAgreedRevenue = 0.001;   // The revenue discrepancy, as a share of the judged revenue.

constexpr double kLongestEvaluatorCall = 600;  // Seconds, where there is no time limit.

int flights_changed(const Plan& before, const Plan& after) {
  int changed = 0;
  for (const FlightId flight : after.ids()) changed += before[flight] != after[flight];
  return changed;
}

class Rounds {
 public:
  Rounds(PlanEvaluator& judge, const SolveSettings& settings, Start start, const Limits& limits)
      : airline_(judge.airline()),
        settings_(settings),
        meter_(limits),
        evaluator_(judge),
        problem_(airline_, settings.model, settings.anchor),
        reviser_(problem_, evaluator_, settings.algorithm),
        start_(std::move(start)),
        best_{.model = settings.model} {
    const double seconds = settings.limits.deadline.remaining();
    evaluator_seconds_ = std::isinf(seconds) ? kLongestEvaluatorCall : share::kEvaluatorCall * seconds;
    judging_seconds_ = scoring_seconds(airline_) + (judge.is_external() ? evaluator_seconds_ : 0);
  }

  Optimum run() {
    if (airline_.today() && evaluator_.is_external()) {
      best_.today = judged([&](const Deadline& deadline) { return evaluator_.score_today(deadline); });
    }
    const int rounds = reviser_.has_work() && !evaluator_failed_ ? std::max(1, settings_.rounds) : 1;
    for (int left = rounds; left > 0;) left = pass(left);
    if (evaluator_failed_) best_.stop = Stop::evaluator_failed;
    return std::move(best_);
  }

 private:
  /// The seconds that must be left when a pass has its plan.
  double reserve() const { return 1.2 * judging_seconds_; }

  /// Steps 1 to 3, with `left` passes allowed. Returns how many may follow.
  int pass(int left) {
    const Deadline stopwatch;
    const double part = left == 1 ? 1 : best_.plan ? 1.0 / left : share::kFirstRound;
    const Limits limits = meter_.grant(part * meter_.balance(), affordable_reserve(reserve(), meter_.deadline()));
    const Optimum found = optimise(problem_, start_, limits, settings_.algorithm);
    best_.stop = found.stop;
    if (!found.plan) {
      if (left > 1 && found.status != Status::infeasible && !meter_.spent()) return 1;
      record_no_plan(found);
      return 0;
    }

    evaluator_.remember(found.routing);
    start_.routing.keep(found.routing);
    best_.routing.keep(found.routing);
    const Evaluation& own = *found.plan;
    const std::optional<Evaluation> verdict =
        judged([&](const Deadline& deadline) { return evaluator_.score(own.plan, deadline, own.mix.seat_prices); });
    if (!verdict) return 0;
    if (!best_.plan || problem_.worth(*verdict) > problem_.worth(*best_.plan) || verdict->plan == best_.plan->plan) {
      keep(*verdict, found);
    }
    if (settings_.model != Model::isd && settings_.model != Model::asd && !reviser_.has_work()) return 0;
    best_.iterations.push_back(
        {.model_objective = own.contribution(),
         .contribution = verdict->contribution(),
         .flights_flown = own.flights_flown,
         .flights_changed = best_.iterations.empty() ? 0 : flights_changed(*start_.plan, own.plan),
         .seconds = stopwatch.elapsed()});
    return left == 1 || evaluator_failed_ ? 0 : prepare_next_pass(left - 1, *verdict, found);
  }

  /// Steps 4 to 6. Returns how many of the `left` passes are wanted.
  int prepare_next_pass(int left, const Evaluation& verdict, const Optimum& found) {
    Iteration& last = best_.iterations.back();
    const bool is_first = best_.iterations.size() == 1;
    const bool settled =
        (!is_first && last.flights_changed <= kSettledFlights * static_cast<double>(airline_.flights().size())) ||
        std::abs(last.model_objective - last.contribution) <= kAgreedRevenue * verdict.mix.revenue;
    if (is_first && start_.plan) start_.others.push_back(*start_.plan);
    start_.plan = verdict.plan;
    start_.bound.reset();
    const bool late = meter_.deadline().leaving(2 * reserve() + 4.5 * scoring_seconds(airline_)).passed();
    if (late || meter_.spent()) {
      if (!settled) best_.stop = late ? Stop::time_limit : meter_.limit_reached();
      return 0;
    }
    last.itineraries_revised = settled ? 0 : reviser_.revise(verdict);
    if (last.itineraries_revised > 0) return left;
    // The estimates will do. If only its share of the limit ended this pass, the same model gets the rest.
    start_.bound = found.bound;
    return best_.stop == Stop::time_limit || best_.stop == Stop::work_limit ? 1 : 0;
  }

  /// Steps 2 and 3. An evaluator that fails ends the run. If it has judged no plan yet, the built-in one judges all.
  std::optional<Evaluation> judged(const std::function<Evaluation(const Deadline&)>& score) {
    if (meter_.limits().on_progress) meter_.limits().on_progress({meter_.deadline().elapsed(), "judging"});
    const Deadline stopwatch;
    const Deadline& deadline = settings_.limits.deadline;
    try {
      Evaluation verdict = score(deadline.within(evaluator_seconds_));
      judging_seconds_ = std::max(scoring_seconds(airline_), (evaluator_.is_external() ? 2 : 1) * stopwatch.elapsed());
      return verdict;
    } catch (const InputError& error) {
      evaluator_failed_ = true;
      best_.notes.emplace_back(deadline.interrupted() ? "The evaluator was interrupted." : failure_note(error));
    }
    if (best_.plan) return std::nullopt;
    best_.notes.emplace_back("The figures rest on the built-in demand model, not on the evaluator.");
    evaluator_.dismiss_external();
    judging_seconds_ = scoring_seconds(airline_);
    if (best_.today) best_.today = evaluator_.score_today();
    return score({});
  }

  void keep(const Evaluation& verdict, const Optimum& found) {
    best_.plan = verdict;
    best_.model_objective = found.model_objective;
    best_.generation = found.generation;
    best_.notes.insert(best_.notes.end(), found.notes.begin(), found.notes.end());
    // The bound of `direct` is on the judged contribution, and nothing bounds what an evaluator may say.
    const bool bounded = settings_.model != Model::direct || !evaluator_.is_external();
    best_.bound = bounded ? found.bound : std::nullopt;
    best_.status = bounded ? found.status : Status::feasible;
  }

  void record_no_plan(const Optimum& found) {
    best_.status = found.status;
    best_.bound = found.bound;
    best_.generation = found.generation;
    if (found.status == Status::infeasible && (settings_.model == Model::fam || settings_.model == Model::ifam)) {
      best_.notes.push_back(std::string("The model ") + name_of(settings_.model) +
                            " treats every optional flight as mandatory, and flies no candidate.");
    }
    best_.notes.insert(best_.notes.end(), found.notes.begin(), found.notes.end());
  }

  const Case& airline_;
  const SolveSettings& settings_;
  Meter meter_;
  PlanEvaluator& evaluator_;
  Problem problem_;
  Reviser reviser_;
  Start start_;  ///< After a pass, its plan is that pass's.
  Optimum best_;
  double evaluator_seconds_ = 0;  ///< The most for one call.
  double judging_seconds_ = 0;
  bool evaluator_failed_ = false;
};

}  // namespace

Optimum revise_in_rounds(PlanEvaluator& judge, const SolveSettings& settings, const Start& start,
                         const Limits& limits) {
  return Rounds(judge, settings, start, limits).run();
}

}  // namespace skyloom::core::solve
