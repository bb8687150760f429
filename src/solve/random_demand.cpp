#include "solve/random_demand.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <string>
#include <utility>

#include "demand/sample_factors.hpp"
#include "demand/sampled_case.hpp"
#include "domain/meter.hpp"
#include "evaluation/expected.hpp"
#include "solve/budget.hpp"
#include "solve/explain.hpp"

namespace skyloom::core::solve {
namespace {

// Shares of the whole limit.
constexpr double kDrawsShare = 0.08;
constexpr double kMostDrawsShare = 0.2;  // Where that would not give `kEnoughPairs`.
constexpr double kMeanDemandShare = 0.15;

// The fresh draws. Work is in seconds of one thread.
constexpr double kMostDrawsWork = 16;
constexpr unsigned kFewestPairs = 2;
constexpr unsigned kEnoughPairs = 8;
constexpr unsigned kMostPairs = 256;

// The search's samples. Too few mislead it, and each slows it about as much as the whole case. Both losses are least
// where their number grows as the square root of the limit, counted in exact scorings of the case.
constexpr double kScoringsForOneSample = 8;
constexpr double kFewestScorings = 100;  // With less, the search has no time to make up for a worse start.
constexpr int kMostSamples = 16;
constexpr double kMostSampledItineraries = 2e6;  // For memory's sake.

double pair_work(const Case& airline) { return (airline.today() ? 4 : 2) * scoring_seconds(airline); }

/// A power of two, so that like runs have the same draws, and their differences are precise.
int pairs_within(const Case& airline, double work, unsigned fewest) {
  const double affordable = std::min(work, kMostDrawsWork) / pair_work(airline);
  return static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp<double>(affordable, fewest, kMostPairs))));
}

void draw_expected(const Case& airline, Result& result, int pairs, const Limits& limits) {
  result.expected = evaluation::estimate_expected(airline, *result.plan, result.today, pairs, limits);
  if (limits.deadline.interrupted() && result.expected->draws < 2 * pairs) result.stop = Stop::interrupted;
}

class RandomDemandRun {
 public:
  RandomDemandRun(const Case& airline, const SolveSettings& settings)
      : airline_(airline),
        settings_(settings),
        meter_(settings.limits),
        seconds_(settings.limits.deadline.remaining()),
        work_(settings.limits.work.value_or(seconds_ * settings.limits.threads)),
        pairs_(pairs_within(
            airline,
            std::max(kDrawsShare * work_, std::min(kMostDrawsShare * work_, (kEnoughPairs + 1) * pair_work(airline))),
            kFewestPairs)),
        drawing_seconds_(std::min(pairs_ * pair_work(airline) / settings.limits.threads, seconds_ / 3)) {}

  Result run() {
    meter_.charge_work(std::min(pairs_ * pair_work(airline_), kMostDrawsShare * work_));
    const int samples = sample_count();
    Result result = samples > 0 ? planned_on_samples(samples) : planned_for_mean();
    if (result.plan) {
      draw_expected(airline_, result, pairs_, settings_.limits);
      result.expected->planned = planned_;
    }
    if (result.plan && settings_.model == Model::direct) {
      result.status = Status::feasible;  // No bound comes near enough to prove an expected contribution the best.
      if (!planned_) result.notes.push_back("The plan is made for mean demand, " + why_not_sampled(result));
    }
    result.seconds = settings_.limits.deadline.elapsed();
    return result;
  }

 private:
  /// Zero where the plan is to be made for mean demand.
  int sample_count() const {
    if (settings_.model != Model::direct || settings_.evaluator) return 0;
    const double scorings = work_ / scoring_seconds(airline_);
    const double fitting = kMostSampledItineraries / static_cast<double>(airline_.itineraries().size());
    if (scorings < kFewestScorings || fitting < 2) return 0;
    return static_cast<int>(std::min({std::sqrt(scorings / kScoringsForOneSample), fitting, double{kMostSamples}}));
  }

  std::string why_not_sampled(const Result& result) const {
    if (settings_.evaluator) return "which is all that an evaluator gives.";
    if (result.stop == Stop::interrupted) return "as the run was interrupted before it came to random demand.";
    return "as the limit is too short to plan this case for random demand.";
  }

  Result planned_for_mean() {
    SolveSettings own = settings_;
    own.limits = meter_.grant(meter_.balance(), drawing_seconds_);
    return solve_for_mean_demand(airline_, own);
  }

  Result planned_on_samples(int samples) {
    Result result = stage(airline_, settings_.start, kMeanDemandShare, true);
    const bool interrupted = settings_.limits.deadline.interrupted();
    if (!result.plan) return result.status == Status::infeasible || interrupted ? result : planned_for_mean();
    bound_ = result.bound;

    const PlanEvaluator judge(airline_, {});
    if (!settings_.limits.deadline.leaving(reserve()).passed()) {
      const Case sampled(
          demand::sampled_case(airline_, demand::sample_factors(airline_, samples, settings_.limits.seed)));
      const Result found = stage(sampled, better_start(sampled, result.plan->plan), 1, false);
      result.progress.insert(result.progress.end(), found.progress.begin(), found.progress.end());
      result.stop = found.stop;
      if (found.plan) {
        result.plan = judge.score(found.plan->plan, {}, result.plan->mix.seat_prices);
        result.model_objective = result.plan->contribution();
        planned_ = SampledObjective{samples, found.plan->objective(), found.bound};
      }
    }
    if (settings_.limits.deadline.interrupted()) result.stop = Stop::interrupted;
    Limits rest = settings_.limits;
    rest.deadline = rest.deadline.leaving(drawing_seconds_);
    explain_solved(result, judge, rest, seconds_);
    return result;
  }

  /// A start that was made for random demand must not be lost to a plan that is better only at mean demand.
  Plan better_start(const Case& sampled, const Plan& for_mean) const {
    if (!settings_.start || *settings_.start == for_mean) return for_mean;
    const PlanEvaluator judge(sampled, {});
    const Evaluation given = judge.score(*settings_.start);
    return given.flyability.flyable() && given.objective() > judge.score(for_mean).objective() ? given.plan : for_mean;
  }

  double reserve() const {
    return drawing_seconds_ + explaining_seconds(airline_, seconds_) + 2 * scoring_seconds(airline_);
  }

  /// Solves a case with a share of what is left. The progress shows only what speaks of the expected contribution:
  /// the bound at mean demand, and the objective on the samples.
  Result stage(const Case& airline, const std::optional<Plan>& start, double share, bool at_mean) {
    const auto relabel = [&](Progress& progress) {
      if (at_mean) {
        progress.stage += " at mean demand";
        progress.objective.reset();
      } else {
        progress.bound = bound_;
      }
    };
    SolveSettings own = settings_;
    own.start = start;
    own.explains = false;
    own.limits = meter_.grant(share * meter_.balance(), reserve());
    if (settings_.limits.on_progress) {
      own.limits.on_progress = [&](Progress progress) {
        relabel(progress);
        settings_.limits.on_progress(progress);
      };
    }
    Result result = solve_for_mean_demand(airline, own);
    std::ranges::for_each(result.progress, relabel);
    return result;
  }

  const Case& airline_;
  const SolveSettings& settings_;
  Meter meter_;
  double seconds_;  ///< The whole time limit.
  double work_;     ///< The whole limit, in seconds of one thread.
  int pairs_;
  double drawing_seconds_;
  std::optional<double> bound_;
  std::optional<SampledObjective> planned_;
};

}  // namespace

Result solve_for_random_demand(const Case& airline, const SolveSettings& settings) {
  return RandomDemandRun(airline, settings).run();
}

void add_expected(const Case& airline, Result& result, const Limits& limits) {
  draw_expected(airline, result, pairs_within(airline, kMostDrawsWork, kEnoughPairs), limits);
}

}  // namespace skyloom::core::solve
