#include "solve/optimise.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <future>
#include <utility>

#include "domain/meter.hpp"
#include "lp/work.hpp"
#include "network/diagnosis/diagnosis.hpp"
#include "network/flyability.hpp"
#include "search/maintenance/routed_search.hpp"
#include "solve/budget.hpp"
#include "solve/mip/branching.hpp"
#include "solve/mip/root.hpp"
#include "solve/paper/generation.hpp"

namespace skyloom::core::solve {
namespace {

// Sizes, in pairs of a flight and a fleet that may fly it.
constexpr std::size_t kTinyPairs = 60;     // Branching comes first.
constexpr std::size_t kFewPairs = 300;     // Branching has a turn, however weak the relaxation.
constexpr std::size_t kSmallPairs = 3000;  // The most for which branching on the schedule has a chance.

// Between the root and the best plan, as shares of the revenue.
constexpr double kPromisingGap = 0.005;
constexpr double kFixedPromisingGap = 0.02;

// Shares of what is left of the limit.
constexpr double kTinyShare = 0.8;
constexpr double kTrialShare = 0.05;
constexpr double kFixedTrialShare = 0.25;
constexpr double kBranchingShare = 0.5;
constexpr double kPatienceShare = 0.6;  // For a search to find its first plan, before the diagnosis takes over.

std::size_t pairs_of(const Case& airline) {
  std::size_t pairs = 0;
  for (const FlightId flight : airline.flights().ids()) {
    for (const FleetId fleet : airline.fleets().ids()) pairs += airline.cost(flight, fleet).has_value();
  }
  return pairs;
}

/// Chooses between the exact MIP and the search, and gives each its turn.
class Strategy {
 public:
  Strategy(const Problem& problem, const Limits& limits, std::optional<Plan> start, Incumbent& incumbent,
           bool stays_near_start)
      : problem_(problem),
        airline_(problem.airline()),
        pairs_(pairs_of(airline_)),
        fixed_(problem.has_fixed_schedule()),
        meter_(limits),
        start_(std::move(start)),
        stays_near_start_(stays_near_start),
        best_(incumbent) {}

  Optimisation run(Algorithm algorithm) {
    if (auto obstacles = network::quick_obstacles(airline_); !obstacles.empty()) {
      best_.prove_infeasible();
      outcome_.notes = std::move(obstacles);
    } else if (algorithm == Algorithm::paper && problem_.model() != Model::fam) {
      Generation generation(problem_, best_);
      outcome_.stop = generation.run(meter_);
      outcome_.generation = generation.stats();
    } else {
      solve_exactly();
      search_to_the_end();
      outcome_.stop = meter_.limit_reached();
    }
    conclude();
    return std::move(outcome_);
  }

 private:
  using Job = std::function<void(const Limits&)>;

  bool finished() const { return best_.settled() || meter_.spent(); }

  Limits grant(double amount) {
    Limits limits = meter_.grant(amount, affordable_reserve(best_.reserve(), meter_.deadline()));
    limits.on_progress = [this](const Progress& progress) { best_.report(progress); };
    return limits;
  }

  void solve_exactly() {
    const double left = meter_.balance();
    const bool tiny = pairs_ <= kTinyPairs || std::isinf(left);  // Without a limit, only a proof can end the run.
    const double trial = (fixed_ ? kFixedTrialShare : kTrialShare) * left;
    // Scoring one plan costs far less than a root LP, so the last test spares building a model that has no chance.
    const bool has_chance = (fixed_ || pairs_ <= kSmallPairs) && 4 * scoring_seconds(airline_) < trial;
    if (finished() || (!tiny && !has_chance)) return;

    Formulation mip = formulate(problem_);
    const double root = lp::root_seconds(mip.model);
    if (tiny && root < kTinyShare * left) {
      branch(mip.model, mip.fleets, grant(kTinyShare * left), best_.plan()).tell(best_);
    } else if (root < trial && passes_trial(mip, std::min(trial, 0.5 + 10 * root))) {
      // The relaxation of a fixed schedule is so tight that branching is worth all that is left.
      const Limits limits = grant((fixed_ && best_.best() ? 1 : kBranchingShare) * meter_.balance());
      const std::optional<Plan> start = best_.plan();
      Branching found;
      beside_search(limits, start, [&](const Limits& own) { found = branch(mip.model, mip.fleets, own, start); });
      found.tell(best_);
    }
  }

  /// Sets a short search against the tightened relaxation. True if branching then promises to close the gap.
  bool passes_trial(Formulation& mip, double amount) {
    Root root;
    Branching rounded;
    // The root may run over, as its time is only an estimate and all depends on it.
    Limits limits = grant((meter_.counts_work() ? 1 : 2) * amount);
    const Deadline planned = limits.work ? limits.deadline : limits.deadline.within(amount);
    const Job relax = [&](Limits own) {
      root = tighten(airline_, mip, own);
      own.deadline = planned;
      if (fixed_ && root.bound) rounded = branch_on_support(mip, root, own);
    };
    if (shares_threads()) {
      auto running = std::async(std::launch::async, relax, quietly(limits));
      limits.deadline = planned;
      --limits.threads;
      search_within(limits, start_);
      running.get();
    } else {
      relax(quietly(limits));
      if (!root.infeasible) search_within(grant(amount / 2), start_);
    }
    rounded.tell(best_);
    best_.add_bound(root.bound);
    if (root.infeasible) best_.prove_infeasible();
    best_.report({.stage = "relaxation"});
    if (finished() || !root.bound) return false;
    if (!best_.best()) return true;

    const Evaluation& plan = *best_.best();
    fix_by_reduced_profit(mip.model, root, plan.objective());
    return *root.bound - plan.objective() <= (fixed_ ? kFixedPromisingGap : kPromisingGap) * plan.mix.revenue ||
           (pairs_ <= kFewPairs && !meter_.counts_work());
  }

  /// HiGHS keeps one thread busy, so the search may have the others. Not under a work limit, since the clock would
  /// decide where it stops.
  bool shares_threads() const { return meter_.limits().threads > 1 && !meter_.counts_work(); }

  static Limits quietly(Limits limits) {
    limits.on_progress = nullptr;
    return limits;
  }

  /// Runs a job, and a search until that job ends.
  void beside_search(Limits limits, const std::optional<Plan>& start, const Job& job) {
    if (!shares_threads()) return job(limits);
    StoppableDeadline both(limits.deadline);
    limits.deadline = both.deadline();
    auto running = std::async(std::launch::async, [&job, &both, own = quietly(limits)] {
      job(own);
      both.stop();
    });
    --limits.threads;
    search_within(limits, start);
    if (best_.settled()) both.stop();
    running.get();
  }

  void search_within(const Limits& limits, const std::optional<Plan>& start) {
    if (!limits.deadline.passed()) search_regardless(limits, start);
  }

  void search_regardless(const Limits& limits, const std::optional<Plan>& start) {
    const search::SearchOutcome found =
        airline_.has_maintenance()
            ? search::search_with_checks(airline_, problem_.passengers, limits, start, search_params_)
        : stays_near_start_ && start
            ? search::search_near(airline_, problem_.passengers, limits, *start, search_params_)
            : search::search(airline_, problem_.passengers, limits, start, search_params_);
    if (found.proven_infeasible) best_.prove_infeasible();
    if (found.plan) best_.offer(*found.plan, found.seat_prices);
    best_.add_bound(found.bound);
  }

  void search_to_the_end() {
    if (best_.settled() || std::isinf(meter_.balance())) return;
    const Limits limits = grant(meter_.balance());
    // A first plan a little late is worth more than the empty schedule on time.
    if (!best_.best() && network::check_flyability(airline_, airline_.empty_plan()).flyable()) {
      return search_regardless(limits, start_);
    }
    if (meter_.spent()) return;
    if (best_.best()) return search_within(limits, start_);
    search_patiently(limits);
    if (best_.best() || best_.infeasible() || limits.deadline.passed()) return;
    diagnose_case();
    if (best_.best() && !finished()) search_within(grant(meter_.balance()), best_.plan());
  }

  /// Searches to the end, unless there is still no plan when the diagnosis must begin.
  void search_patiently(Limits limits) {
    std::atomic<bool> has_plan = false;
    const double seconds = limits.work ? Deadline::kNever : kPatienceShare * limits.deadline.remaining();
    const Deadline patience = limits.deadline.within(seconds);
    const StoppableDeadline watched(limits.deadline, [&] { return !has_plan && patience.passed(); });
    limits.deadline = watched.deadline();
    limits.on_progress = [&](const Progress& progress) {
      if (progress.objective) has_plan = true;
      best_.report(progress);
    };
    search_within(limits, start_);
  }

  void diagnose_case() {
    diagnosed_ = true;
    best_.report({.stage = "diagnosis"});
    network::Diagnosis diagnosis =
        network::diagnose(airline_, meter_.limits().deadline.leaving(best_.reserve()), meter_.limits().work);
    if (diagnosis.plan) best_.offer(*diagnosis.plan);
    if (diagnosis.feasibility == network::Feasibility::infeasible) best_.prove_infeasible();
    // A diagnosis that ran out of time must not cast doubt on a proof from elsewhere.
    const bool agrees = best_.infeasible() == (diagnosis.feasibility == network::Feasibility::infeasible);
    if (agrees) outcome_.notes = std::move(diagnosis.notes);
  }

  void conclude() {
    const bool found_none = !best_.best();
    if (found_none || best_.best()->objective() < 0) best_.offer(airline_.empty_plan());
    if (found_none && best_.best() && !best_.settled()) {
      outcome_.notes = {"The limit ended the run before its first plan, so this one flies nothing: allow more time."};
    }
    if (best_.infeasible() && !diagnosed_) diagnose_case();
    if (!best_.best() && outcome_.notes.empty()) {
      outcome_.notes.emplace_back(best_.infeasible()
                                      ? "No plan obeys all the constraints."
                                      : "No flyable plan was found in the time, but one may exist: allow more time.");
    }
    if (best_.settled()) {
      const bool within_gap = best_.best() && *best_.bound() > best_.best()->objective();
      outcome_.stop = within_gap ? Stop::gap : Stop::finished;
    }
    best_.report({.stage = "scoring"});
  }

  const Problem& problem_;
  const search::SearchParams search_params_ = search::SearchParams::from_environment();
  const Case& airline_;
  std::size_t pairs_;
  bool fixed_;
  Meter meter_;
  std::optional<Plan> start_;
  bool stays_near_start_;
  Incumbent& best_;
  Optimisation outcome_;
  bool diagnosed_ = false;
};

}  // namespace

Optimisation optimise(const Problem& problem, Algorithm algorithm, const Limits& limits,
                      const std::optional<Plan>& start, Incumbent& incumbent, bool stays_near_start) {
  return Strategy(problem, limits, start, incumbent, stays_near_start).run(algorithm);
}

}  // namespace skyloom::core::solve
