#include "models/optimise.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <future>
#include <utility>

#include "models/branching.hpp"
#include "models/generation.hpp"
#include "models/root.hpp"
#include "network/diagnosis.hpp"
#include "network/flyability.hpp"
#include "search/search.hpp"

namespace skyloom::core {
namespace {

constexpr std::size_t kTinyPairs = 60;     // Of a flight and a fleet: so few that branching is sure to end.
constexpr std::size_t kSmallPairs = 3000;  // The most for which branching on a schedule has a chance.
constexpr double kPromisingGap = 0.01;     // Between the root and the best plan, as a share of the revenue.

// Shares of what is left of the limit.
constexpr double kTinyShare = 0.8;
constexpr double kFirstSearchShare = 0.03;
constexpr double kRootShare = 0.15;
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
  Strategy(const Problem& problem, const Limits& limits, std::optional<Plan> start, Incumbent& incumbent)
      : problem_(problem), airline_(problem.airline()), budget_(limits), start_(std::move(start)), best_(incumbent) {}

  Optimisation run(Algorithm algorithm) {
    if (auto obstacles = quick_obstacles(airline_); !obstacles.empty()) {
      best_.prove_infeasible();
      outcome_.notes = std::move(obstacles);
    } else if (algorithm == Algorithm::paper && problem_.model() != Model::fam) {
      Generation generation(problem_, best_);
      outcome_.stop = generation.run(budget_);
      outcome_.generation = generation.stats();
    } else {
      solve_exactly();
      search_to_the_end();
      outcome_.stop = budget_.limit_reached();
    }
    if (!best_.best() || best_.best()->objective() < 0) best_.offer(airline_.empty_plan());
    if (best_.infeasible() && !diagnosed_) diagnose_case();
    if (!best_.best() && outcome_.notes.empty()) {
      outcome_.notes.emplace_back(best_.infeasible() ? "No plan obeys all the constraints."
                                                     : "No flyable plan was found within the limits. One may exist.");
    }
    if (best_.settled())
      outcome_.stop = best_.best() && *best_.bound() > best_.best()->objective() ? Stop::gap : Stop::finished;
    best_.report({.stage = "done"});
    return std::move(outcome_);
  }

 private:
  bool finished() const { return best_.settled() || budget_.spent(); }

  Limits take(double share) {
    Limits limits = budget_.take(share * budget_.left(), best_.reserve());
    limits.on_progress = [this](const Progress& progress) { best_.report(progress); };
    return limits;
  }

  void solve_exactly() {
    if (finished()) return;
    const std::size_t pairs = pairs_of(airline_);
    const bool unlimited = std::isinf(budget_.left());
    if (pairs > kSmallPairs && !problem_.has_fixed_schedule() && !unlimited) return;
    // Scoring one plan is a small part of a root LP, so this spares building a model that has no chance.
    if (10 * scoring_seconds(airline_) > budget_.left() && pairs > kTinyPairs) return;

    Formulation mip = formulate(problem_);
    if (unlimited || (pairs <= kTinyPairs && root_seconds(mip.model) < kFirstSearchShare * budget_.left())) {
      branch(mip.model, mip.fleets, take(kTinyShare), best_.plan()).tell(best_);
    } else if (root_seconds(mip.model) < kRootShare * budget_.left()) {
      branch_if_promising(mip);
    }
  }

  void branch_if_promising(Formulation& mip) {
    Root root;
    beside_search(take(kRootShare), [&](const Limits& limits) { root = tighten(airline_, mip, limits); });
    if (root.infeasible) best_.prove_infeasible();
    best_.add_bound(root.bound);
    if (finished() || !root.bound) return;
    search_within(take(kFirstSearchShare));
    if (finished()) return;
    if (const auto& plan = best_.best()) {
      const bool promising = *root.bound - plan->objective() <= kPromisingGap * plan->mix.revenue;
      if (!promising && !problem_.has_fixed_schedule()) return;
      fix_by_reduced_profit(mip.model, root, plan->objective());
    }
    Branching found;
    const std::optional<Plan> start = best_.plan();
    beside_search(take(kBranchingShare),
                  [&](const Limits& limits) { found = branch(mip.model, mip.fleets, limits, start); });
    found.tell(best_);
  }

  /// HiGHS keeps one thread busy, so the search has the others until `job` ends. Under a work limit it has none, since
  /// the clock would then decide where it stops.
  void beside_search(Limits limits, const std::function<void(const Limits&)>& job) {
    if (limits.threads >= 1 || limits.work) return job(limits);
    StoppableDeadline both(limits.deadline);
    limits.deadline = both.deadline();
    Limits quiet = limits;
    quiet.on_progress = nullptr;
    auto running = std::async(std::launch::async, [&] {
      job(quiet);
      both.stop();
    });
    --limits.threads;
    search_within(limits);
    if (best_.settled()) both.stop();
    running.get();
  }

  Stop search_within(const Limits& limits) {
    if (limits.deadline.passed()) return Stop::time_limit;
    const Formulation mip = formulate(problem_);
    const Branching exact = branch(mip.model, mip.fleets, limits, best_.plan());
    const SearchOutcome found{exact.plan, {}, exact.bound, exact.status == SolveStatus::infeasible};
    if (found.proven_infeasible) best_.prove_infeasible();
    if (found.plan) best_.offer(*found.plan, found.seat_prices);
    best_.add_bound(found.bound);
    if (start_ && best_.best()) start_ = best_.plan();
    return found.stop;
  }

  void search_to_the_end() {
    if (finished()) return;
    Limits limits = take(1);
    const bool knows_a_plan = best_.best() || check_flyability(airline_, airline_.empty_plan()).flyable();
    knows_a_plan ? void(search_within(limits)) : search_patiently(limits);
    if (best_.best() || knows_a_plan || best_.infeasible() || limits.deadline.interrupted()) return;
    diagnose_case();
    start_ = best_.plan();
    if (start_) search_within(limits);
  }

  /// Searches to the end, unless there is still no plan when the diagnosis must begin.
  void search_patiently(Limits limits) {
    std::atomic<bool> has_plan = false;
    const Deadline patience =
        limits.deadline.within(limits.work ? Deadline::kNever : kPatienceShare * limits.deadline.remaining());
    const StoppableDeadline watched(limits.deadline, [&] { return !has_plan && patience.passed(); });
    limits.deadline = watched.deadline();
    limits.on_progress = [&](const Progress& progress) {
      if (progress.objective) has_plan = true;
      best_.report(progress);
    };
    search_within(limits);
  }

  void diagnose_case() {
    diagnosed_ = true;
    best_.report({.stage = "diagnosis"});
    Diagnosis diagnosis = diagnose(airline_, budget_.limits().deadline.leaving(best_.reserve()));
    if (diagnosis.plan) best_.offer(*diagnosis.plan);
    if (diagnosis.feasibility == Feasibility::infeasible) best_.prove_infeasible();
    if (diagnosis.feasibility == Feasibility::infeasible || !best_.infeasible())
      outcome_.notes = std::move(diagnosis.notes);
  }

  const Problem& problem_;
  const Case& airline_;
  Budget budget_;
  std::optional<Plan> start_;
  Incumbent& best_;
  Optimisation outcome_;
  bool diagnosed_ = false;
};

}  // namespace

Optimisation optimise(const Problem& problem, Algorithm algorithm, const Limits& limits,
                      const std::optional<Plan>& start, Incumbent& incumbent) {
  return Strategy(problem, limits, start, incumbent).run(algorithm);
}

}  // namespace skyloom::core
