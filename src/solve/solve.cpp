#include "solve/solve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domain/diagnostics.hpp"
#include "domain/meter.hpp"
#include "solve/budget.hpp"
#include "solve/explain.hpp"
#include "solve/needless_changes.hpp"
#include "solve/optimise.hpp"
#include "solve/paper/revision.hpp"
#include "solve/random_demand.hpp"

namespace skyloom::core::solve {
namespace {

// Figure 4's stopping tests.
constexpr double kSettledFlights = 0.005;  // The share of the flights that changed from the pass before.
constexpr double kAgreedRevenue = 0.001;   // The revenue discrepancy, as a share of the judged revenue.

// Shares of the whole limit.
constexpr double kEvaluatorShare = 0.25;
constexpr double kTieShare = 0.01;
constexpr double kLeastTieSeconds = 0.5;       // If the run has them left.
constexpr double kLongestEvaluatorCall = 600;  // Seconds, where there is no time limit.

int flights_changed(const Plan& before, const Plan& after) {
  int changed = 0;
  for (const FlightId flight : after.ids()) changed += before[flight] != after[flight];
  return changed;
}

/// A plan that flies nothing, or changes nothing, must not pass for an optimised one.
std::optional<std::string> note_of_no_change(const Case& airline, const Result& result) {
  if (!result.plan || airline.flights().empty()) return std::nullopt;
  const bool empty = result.plan->flights_flown == 0;
  if (!empty && result.plan->plan != airline.today()) return std::nullopt;
  return std::string(empty ? "The plan is the empty schedule, which flies nothing" : "The plan is today's schedule") +
         (result.status == Status::optimal ? "." : ": no better one was found, but one may exist.");
}

/// The paper's Figure 4. A model that has nothing to revise makes one pass.
class Rounds {
 public:
  Rounds(const Case& airline, const SolveSettings& settings)
      : airline_(airline),
        settings_(settings),
        seconds_(settings.limits.deadline.remaining()),
        meter_(settings.limits),
        log_(settings.limits),
        evaluator_(airline, settings.evaluator),
        problem_(airline, settings.model),
        reviser_(problem_, evaluator_, settings.algorithm),
        judging_seconds_(scoring_seconds(airline) + (settings.evaluator ? evaluator_seconds() : 0)),
        result_{.model = settings.model} {}

  Result run() {
    log_.add({.stage = "preparing"});
    if (airline_.today()) result_.today = judged(*airline_.today(), {});
    const int rounds = reviser_.has_work() && !evaluator_failed_ ? std::max(1, settings_.rounds) : 1;
    for (int left = rounds; left > 0;) left = pass(left);
    if (evaluator_failed_) result_.stop = Stop::evaluator_failed;
    if (settings_.limits.deadline.interrupted() && result_.stop != Stop::finished) result_.stop = Stop::interrupted;

    if (result_.plan && settings_.explains) {
      explain_solved(result_, evaluator_, settings_.limits, seconds_, evaluator_failed_ && evaluator_.is_external());
    }
    result_.progress = log_.trace();
    result_.seconds = settings_.limits.deadline.elapsed();
    return std::move(result_);
  }

 private:
  double evaluator_seconds() const { return std::isinf(seconds_) ? kLongestEvaluatorCall : kEvaluatorShare * seconds_; }
  /// True if the model's score of a plan is the judged one.
  bool is_judge() const { return settings_.model == Model::direct && !settings_.evaluator; }

  /// The seconds that must be left when a pass has its plan.
  double reserve() const {
    const double explaining = settings_.explains ? explaining_seconds(airline_, seconds_) : 0;
    return explaining + (is_judge() ? 0.2 : 1.2) * judging_seconds_;
  }

  /// Steps 1 to 3, with `left` passes allowed. Returns how many may follow.
  int pass(int left) {
    const Deadline stopwatch;
    Incumbent incumbent(problem_, settings_.limits.gap, log_);
    seed(incumbent);
    // The first pass begins from nothing, whereas the others go on from the last plan.
    const double share = left == 1 ? 1 : last_plan_ ? 1.0 / left : 0.5;
    const Limits limits = meter_.grant(share * meter_.balance(), affordable_reserve(reserve(), meter_.deadline()));
    const Optimisation found =
        optimise(problem_, settings_.algorithm, limits, last_plan_ ? last_plan_ : settings_.start, incumbent,
                 settings_.stays_near_start);
    result_.stop = found.stop;
    if (!incumbent.best()) {
      if (left > 1 && !incumbent.infeasible() && !meter_.spent()) return 1;
      record_no_plan(found, incumbent);
      return 0;
    }

    const double tie_seconds = limits.work ? Deadline::kNever : std::max(kLeastTieSeconds, kTieShare * seconds_);
    undo_needless_changes(problem_, meter_.deadline().leaving(incumbent.reserve() + reserve() / 2).within(tie_seconds),
                          incumbent);
    const Evaluation& own = *incumbent.best();
    const std::optional<Evaluation> verdict = is_judge() ? own : judged(own.plan, own.mix.seat_prices);
    if (!verdict) return 0;
    if (!result_.plan || verdict->objective() > result_.plan->objective() || verdict->plan == result_.plan->plan) {
      keep(*verdict, incumbent, found);
    }
    if (settings_.model != Model::isd && settings_.model != Model::asd && !reviser_.has_work()) return 0;
    result_.iterations.push_back({.model_objective = own.contribution(),
                                  .contribution = verdict->contribution(),
                                  .flights_flown = own.flights_flown,
                                  .flights_changed = last_plan_ ? flights_changed(*last_plan_, own.plan) : 0,
                                  .seconds = stopwatch.elapsed()});
    return left == 1 || evaluator_failed_ ? 0 : prepare_next_pass(left - 1, *verdict, incumbent);
  }

  /// Steps 4 to 6. Returns how many of the `left` passes are wanted.
  int prepare_next_pass(int left, const Evaluation& verdict, const Incumbent& incumbent) {
    const bool settled = has_settled(verdict);
    last_plan_ = verdict.plan;
    last_bound_.reset();
    const bool late = settings_.limits.deadline.leaving(2 * reserve() + 3 * incumbent.reserve()).passed();
    if (late || meter_.spent()) {
      if (!settled) result_.stop = late ? Stop::time_limit : meter_.limit_reached();
      return 0;
    }
    int& revised = result_.iterations.back().itineraries_revised;
    revised = settled ? 0 : reviser_.revise(verdict);
    if (revised > 0) return left;
    // The estimates will do. If only its share of the limit ended this pass, the same model gets the rest.
    last_bound_ = incumbent.bound();
    return result_.stop == Stop::time_limit || result_.stop == Stop::work_limit ? 1 : 0;
  }

  /// Gives a pass the plans that it must not fall below.
  void seed(Incumbent& incumbent) const {
    if (result_.today && is_judge()) {
      incumbent.adopt(*result_.today);
    } else if (result_.today) {
      incumbent.offer(result_.today->plan, result_.today->mix.seat_prices);
    }
    if (settings_.start) incumbent.offer(*settings_.start);
    if (last_plan_) incumbent.offer(*last_plan_, result_.plan->mix.seat_prices);
    incumbent.add_bound(last_bound_);
  }

  bool has_settled(const Evaluation& verdict) const {
    const Iteration& pass = result_.iterations.back();
    const auto flights = static_cast<double>(airline_.flights().size());
    return (last_plan_ && pass.flights_changed <= kSettledFlights * flights) ||
           std::abs(pass.model_objective - pass.contribution) <= kAgreedRevenue * verdict.mix.revenue;
  }

  /// Steps 2 and 3. An evaluator that fails ends the run. If it has judged no plan yet, the built-in one judges all.
  std::optional<Evaluation> judged(const Plan& plan, const evaluation::SeatPrices& hint) {
    log_.add({.stage = "judging"});
    const Deadline stopwatch;
    const Deadline& deadline = settings_.limits.deadline;
    try {
      Evaluation verdict = evaluator_.score(plan, deadline.within(evaluator_seconds()), hint);
      judging_seconds_ = std::max(scoring_seconds(airline_), (evaluator_.is_external() ? 2 : 1) * stopwatch.elapsed());
      return verdict;
    } catch (const InputError& error) {
      evaluator_failed_ = true;
      result_.notes.emplace_back(deadline.interrupted() ? "The evaluator was interrupted." : failure_note(error));
    }
    if (result_.plan) return std::nullopt;
    result_.notes.emplace_back("The figures rest on the built-in demand model, not on the evaluator.");
    evaluator_.dismiss_external();
    judging_seconds_ = scoring_seconds(airline_);
    if (result_.today) result_.today = evaluator_.score(*airline_.today());
    return evaluator_.score(plan, {}, hint);
  }

  void keep(const Evaluation& verdict, const Incumbent& incumbent, const Optimisation& found) {
    result_.plan = verdict;
    result_.model_objective = incumbent.best()->contribution();
    result_.generation = found.generation;
    if (verdict.flights_flown == 0) result_.notes.insert(result_.notes.end(), found.notes.begin(), found.notes.end());
    // The bound of `direct` is on the judged contribution, and nothing bounds what an evaluator may say.
    const bool bounded = settings_.model != Model::direct || !evaluator_.is_external();
    result_.bound = bounded ? incumbent.bound() : std::nullopt;
    result_.status = bounded && incumbent.optimal() ? Status::optimal : Status::feasible;
  }

  void record_no_plan(const Optimisation& found, const Incumbent& incumbent) {
    result_.status = incumbent.infeasible() ? Status::infeasible : Status::no_plan;
    result_.bound = incumbent.bound();
    result_.generation = found.generation;
    if (incumbent.infeasible() && (settings_.model == Model::fam || settings_.model == Model::ifam)) {
      result_.notes.push_back(std::string("The model ") + name_of(settings_.model) +
                              " treats every optional flight as mandatory, and flies no candidate.");
    }
    result_.notes.insert(result_.notes.end(), found.notes.begin(), found.notes.end());
  }

  const Case& airline_;
  const SolveSettings& settings_;
  double seconds_;  ///< The whole time limit.
  Meter meter_;
  ProgressLog log_;
  PlanEvaluator evaluator_;
  Problem problem_;
  Reviser reviser_;
  double judging_seconds_;
  Result result_;
  std::optional<Plan> last_plan_;
  std::optional<double> last_bound_;  ///< Of the last pass, while its model stands unrevised.
  bool evaluator_failed_ = false;
};

}  // namespace

Result solve_for_mean_demand(const Case& airline, const SolveSettings& settings) {
  return Rounds(airline, settings).run();
}

Result solve(const Case& airline, const SolveSettings& settings) {
  Result result =
      airline.has_spread() ? solve_for_random_demand(airline, settings) : solve_for_mean_demand(airline, settings);
  if (auto note = note_of_no_change(airline, result)) result.notes.push_back(std::move(*note));
  return result;
}

}  // namespace skyloom::core::solve
