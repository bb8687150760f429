#include "solve/optimise.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <future>
#include <utility>

#include "lp/work.hpp"
#include "network/diagnosis/diagnosis.hpp"
#include "network/flyability.hpp"
#include "search/maintenance/routed_search.hpp"
#include "solve/budget.hpp"
#include "solve/mip/branching.hpp"
#include "solve/mip/root.hpp"
#include "solve/mip/widening.hpp"
#include "solve/needless_changes.hpp"
#include "solve/paper/generation.hpp"
#include "solve/typical_day.hpp"

namespace skyloom::core::solve {
namespace {

// Sizes, in pairs of a flight and a fleet that may fly it.
constexpr std::size_t kTinyPairs = 60;     // Branching comes first.
constexpr std::size_t kFewPairs = 300;     // Branching has a turn, however weak the relaxation.
constexpr std::size_t kSmallPairs = 3000;  // The most for which branching on the schedule has a chance.

// Between the root and the best plan, as shares of the revenue.
constexpr double kPromisingGap = 0.005;
constexpr double kFixedPromisingGap = 0.02;

constexpr double kLeastBranchingSeconds = 1;  // For a turn that promises nothing.
constexpr double kLeastTieSeconds = 0.5;      // If the run has them left.

// In seconds of one thread for each seat pool. A day's plan gains little from more.
constexpr double kAmpleTime = 0.03;
// With less time than this many exact scorings take, a search hardly gets going.
constexpr double kScoringsForASearch = 20;
// The units that hard rules force are used at once, unless they are this many times the regular ones.
constexpr double kNearlyRegular = 1.5;

std::size_t pairs_of(const Case& airline) {
  std::size_t pairs = 0;
  for (const FlightId flight : airline.flights().ids()) {
    for (const FleetId fleet : airline.fleets().ids()) pairs += airline.cost(flight, fleet).has_value();
  }
  return pairs;
}

/// The stages of one optimisation. Each gives what it finds to the one incumbent.
class Driver {
 public:
  Driver(const Problem& problem, const Limits& limits)
      : problem_(problem),
        airline_(problem.airline()),
        pairs_(pairs_of(airline_)),
        fixed_(problem.has_fixed_schedule()),
        meter_(limits),
        best_(problem, limits) {}

  Optimum run(const Start& start, Algorithm algorithm) {
    begin_at(start);
    if (auto obstacles = network::quick_obstacles(airline_); !obstacles.empty()) {
      best_.prove_infeasible();
      outcome_.notes = std::move(obstacles);
    } else if (algorithm == Algorithm::paper && problem_.model() != Model::fam) {
      Generation generation(problem_, best_);
      outcome_.stop = generation.run(meter_);
      outcome_.generation = generation.stats();
    } else {
      const bool has_had_mip = solve_by_flights();
      if (has_had_mip || start.plan || !plan_typical_day()) {
        if (!has_had_mip) solve_exactly();
        search_to_the_end();
      }
      outcome_.stop = meter_.limit_reached();
    }
    conclude();
    return std::move(outcome_);
  }

 private:
  /// True if it has settled the problem.
  using Job = std::function<bool(const Limits&)>;

  bool finished() const { return best_.settled() || meter_.spent(); }

  Limits grant(double amount) {
    Limits limits = meter_.grant(amount, affordable_reserve(best_.reserve() + tie_seconds_, meter_.deadline()));
    limits.on_progress = [this](const Progress& progress) { best_.report(progress); };
    return limits;
  }

  /// The search goes on from the best plan that was given, unless it has a start to repair.
  void begin_at(const Start& start) {
    best_.remember(start.routing);
    is_solved_ = start.is_solved;
    if (start.today != nullptr && problem_.model() == Model::direct) {
      best_.adopt(*start.today);
    } else if (airline_.today()) {
      best_.offer(*airline_.today(), start.today != nullptr ? start.today->mix.seat_prices : evaluation::SeatPrices{});
    }
    const bool is_broken = start.plan && !best_.offer(*start.plan);
    for (const Plan& plan : start.others) best_.offer(plan);
    best_.add_bound(start.bound);
    start_ = !is_broken && best_.best() && best_.plan() != airline_.today() ? best_.plan() : start.plan;
  }

  /// The search goes on from this plan, and repairs it if need be, unless it already has a better one.
  void go_on_from(const Plan& plan) {
    start_ = best_.offer(plan) ? best_.plan() : plan;
    is_solved_ = true;
  }

  /// Whether this much of the limit lets a search improve on a good plan.
  bool is_worth_a_search(double amount) const {
    return amount * threads_in_amount() >= kScoringsForASearch * scoring_seconds(airline_);
  }
  double threads_in_amount() const { return meter_.counts_work() ? 1 : meter_.limits().threads; }

  /// Where the timetable repeats, one day is planned first. True if its plan is all that there is time for.
  bool plan_typical_day() {
    const bool is_plain = problem_.model() == Model::direct && !problem_.anchor;
    if (!is_plain || pairs_ <= kSmallPairs || finished() || std::isinf(meter_.balance())) return false;
    std::optional<TypicalDay> typical = typical_day(airline_);
    if (!typical) return false;
    const Case day(std::move(typical->data));
    const double ample = kAmpleTime * static_cast<double>(day.pools().size()) / threads_in_amount();
    const double share = is_worth_a_search((1 - share::kTypicalDay) * meter_.balance()) ? share::kTypicalDay : 1;
    Limits limits = grant(std::min(share * meter_.balance(), ample));
    limits.on_progress = [this](const Progress& progress) { best_.report({.stage = progress.stage + " for one day"}); };
    const Optimum found = optimise(Problem(day, Model::direct), {}, limits);
    if (!found.plan || found.plan->flights_flown == 0) return false;
    go_on_from(typical->repeated(found.plan->plan));
    return start_ == best_.plan() && !is_worth_a_search(meter_.balance());
  }

  /// Where rules tie a flight's days and legs earn apart, a MIP with one decision for those days is small and tight.
  /// Where exceptions can be bought, the regular plans come first. True if the whole problem has had its MIP.
  bool solve_by_flights() {
    const auto ties = [](const Rule& rule) { return compares_days(rule.count) && rule.max; };
    if (!airline_.weekly() || pairs_ <= kTinyPairs || finished() || std::ranges::none_of(airline_.rules(), ties) ||
        !has_independent_legs(problem_)) {
      return false;
    }
    const network::FlightUnits proven = network::proven_units(airline_);
    const network::FlightUnits regular = network::regular_units(airline_);
    const bool is_regular =
        network::count_units(airline_, proven) <= kNearlyRegular * network::count_units(airline_, regular);
    // A plan that proves nothing must not draw a study's scenario away from its base.
    if (!is_regular && (!problem_.anchor || problem_.anchor.binds())) {
      const Branching found = branch_on_units(regular, share::kRegular);
      if (found.plan) go_on_from(*found.plan);
    }
    const bool is_whole = !airline_.has_maintenance();
    const Branching found = branch_on_units(proven, is_regular && is_whole ? share::kByFlights : share::kRegular);
    if (found.status == lp::SolveStatus::infeasible) best_.prove_infeasible();
    if (found.plan) go_on_from(*found.plan);
    best_.add_bound(found.bound);
    best_.report({.stage = "branching"});
    return is_whole && found.bound;
  }

  Branching branch_on_units(const network::FlightUnits& units, double share) {
    Branching found;
    if (finished()) return found;
    const Formulation mip = formulate_by_units(problem_, units);
    const bool has_company = meter_.limits().threads > 1 && !meter_.counts_work() && !std::isinf(meter_.balance());
    const bool takes_all = share == share::kByFlights && has_company;  // The search has the other threads.
    const double amount = (takes_all ? 1 : share) * meter_.balance();
    if (relaxation_seconds(mip.model) > amount) return found;
    const Job job = [&](const Limits& own) {
      found = branch_ever_wider(mip, with_own_gap(own));
      return found.status != lp::SolveStatus::unknown;
    };
    if (has_company) {
      beside_search(job, grant(amount), grant(amount), start_);
    } else {
      job(grant(amount));
    }
    return found;
  }

  void solve_exactly() {
    const double left = meter_.balance();
    const bool tiny = pairs_ <= kTinyPairs || std::isinf(left);  // Without a limit, only a proof can end the run.
    const double trial = (fixed_ ? share::kFixedTrial : share::kTrial) * left;
    // Scoring one plan costs far less than a root LP, so the last test spares building a model that has no chance.
    const bool has_chance = (fixed_ || pairs_ <= kSmallPairs) && 4 * scoring_seconds(airline_) < trial;
    if (finished() || (!tiny && !has_chance)) return;

    Formulation mip = formulate(problem_);
    const double root = lp::root_seconds(mip.model);
    if (tiny && root < share::kTiny * left) {
      branch(mip.model, mip.fleets, with_own_gap(grant(share::kTiny * left)), best_.plan()).tell(best_);
    } else if (root < trial && passes_trial(mip, std::min(trial, 0.5 + 10 * root))) {
      // The relaxation of a fixed schedule is so tight that branching is worth all that is left.
      const double amount = (fixed_ && best_.best() ? 1 : share::kBranching) * meter_.balance();
      const std::optional<Plan> start = best_.plan();
      Branching found;
      const Job job = [&](const Limits& own) {
        found = branch(mip.model, mip.fleets, with_own_gap(own), start);
        return found.status == lp::SolveStatus::optimal || found.status == lp::SolveStatus::infeasible;
      };
      if (meter_.limits().threads > 1) {
        const Limits each = grant(meter_.counts_work() ? amount / 2 : amount);
        beside_search(job, each, each, start);
      } else {
        job(grant(amount));
      }
      found.tell(best_);
    }
  }

  /// HiGHS takes a gap as a share of its objective, which a high price of changes would swell.
  Limits with_own_gap(Limits limits) const {
    if (problem_.anchor.binds()) limits.gap = 0;
    return limits;
  }

  /// Sets a short search against the tightened relaxation. True if branching then promises to close the gap.
  bool passes_trial(Formulation& mip, double amount) {
    Root root;
    Branching rounded;
    const Limits planned = grant(amount);
    const Job relax = [&](const Limits& own) {
      root = tighten(airline_, mip, own);
      if (fixed_ && root.bound) rounded = branch_on_support(mip, root, quietly(planned));
      return root.infeasible;
    };
    // The root may run over, as its time is only an estimate and all depends on it.
    if (meter_.limits().threads > 1) {
      beside_search(relax, grant(2 * amount), planned, start_);
    } else if (!relax(grant(2 * amount))) {
      search_within(grant(amount / 2), start_);
    }
    rounded.tell(best_);
    best_.add_bound(root.bound);
    if (root.infeasible) best_.prove_infeasible();
    best_.report({.stage = "relaxation"});
    if (finished() || !root.bound) return false;
    if (!best_.best()) return true;

    const Evaluation& plan = *best_.best();
    fix_by_reduced_profit(mip.model, root, best_.worth());
    return *root.bound - best_.worth() <= (fixed_ ? kFixedPromisingGap : kPromisingGap) * plan.mix.revenue ||
           (pairs_ <= kFewPairs && share::kBranching * meter_.balance() >= kLeastBranchingSeconds);
  }

  static Limits quietly(Limits limits) {
    limits.on_progress = nullptr;
    return limits;
  }

  /// HiGHS keeps one thread busy, so a search has the others, until the job has settled the problem.
  void beside_search(const Job& job, Limits own, Limits searching, const std::optional<Plan>& start) {
    StoppableDeadline job_end(own.deadline);
    StoppableDeadline search_end(searching.deadline);
    own.deadline = job_end.deadline();
    searching.deadline = search_end.deadline();
    searching.payer = nullptr;  // The job has the meter meanwhile.
    --searching.threads;
    auto running = std::async(std::launch::async, [&] {
      const bool settled = job(quietly(own));
      if (settled) search_end.stop();
      return settled;
    });
    const search::SearchOutcome found =
        searching.deadline.passed() ? search::SearchOutcome{} : run_search(searching, start);
    // Under a work limit the clock may decide nothing, so a search that it could have cut short does not count.
    if (searching.work && running.get()) return;
    if (searching.work) meter_.charge_work(*searching.work);
    take(found);
    if (best_.settled()) job_end.stop();
    if (running.valid()) running.get();
  }

  void search_within(const Limits& limits, const std::optional<Plan>& start) {
    if (!limits.deadline.passed()) take(run_search(limits, start));
  }

  search::SearchOutcome run_search(const Limits& limits, const std::optional<Plan>& start) const {
    if (!airline_.has_maintenance())
      return search::search(airline_, problem_.passengers, limits, start, search_params_, problem_.anchor);
    return search::search_with_checks(airline_, problem_.passengers, limits, start, search_params_, problem_.anchor,
                                      {best_.routing(), is_solved_, on_unrouted_plan_});
  }

  void take(const search::SearchOutcome& found) {
    if (found.proven_infeasible) best_.prove_infeasible();
    best_.remember(found.routing);
    if (found.plan) best_.offer(*found.plan, found.seat_prices);
    best_.add_bound(found.bound);
  }

  void search_to_the_end() {
    if (best_.settled() || std::isinf(meter_.balance())) return;
    const Limits limits = grant(meter_.balance());
    // A first plan a little late is worth more than the empty schedule on time.
    if (!best_.best() && network::check_flyability(airline_, airline_.empty_plan()).flyable()) {
      return take(run_search(limits, start_));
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
    const double share = airline_.has_maintenance() ? share::kCheckedPatience : share::kPatience;
    const double seconds = limits.work ? Deadline::kNever : share * limits.deadline.remaining();
    const Deadline patience = limits.deadline.within(seconds);
    const StoppableDeadline watched(limits.deadline, [&] { return !has_plan && patience.passed(); });
    limits.deadline = watched.deadline();
    limits.on_progress = [&](const Progress& progress) {
      if (progress.objective) has_plan = true;
      best_.report(progress);
    };
    // With checks, the diagnosis of a large case has less chance than the search.
    if (pairs_ > kSmallPairs) on_unrouted_plan_ = [&] { has_plan = true; };
    search_within(limits, start_);
    on_unrouted_plan_ = nullptr;
  }

  void diagnose_case() {
    diagnosed_ = true;
    best_.report({.stage = "diagnosis"});
    network::Diagnosis diagnosis = network::diagnose(airline_, meter_.limits().deadline.leaving(best_.reserve()),
                                                     meter_.limits().work, &best_.routing());
    if (diagnosis.plan) best_.offer(*diagnosis.plan);
    if (diagnosis.feasibility == network::Feasibility::infeasible) best_.prove_infeasible();
    // A diagnosis that ran out of time must not cast doubt on a proof from elsewhere.
    const bool agrees = best_.infeasible() == (diagnosis.feasibility == network::Feasibility::infeasible);
    if (agrees) outcome_.notes = std::move(diagnosis.notes);
  }

  void conclude() {
    const bool found_none = !best_.best();
    if (found_none || best_.worth() < 0) best_.offer(airline_.empty_plan());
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
      const bool within_gap = best_.best() && *best_.bound() > best_.worth();
      outcome_.stop = within_gap ? Stop::gap : Stop::finished;
    }
    best_.report({.stage = "scoring"});
    const bool unhurried = meter_.counts_work() || std::isinf(meter_.balance());
    const double tie_seconds = unhurried ? Deadline::kNever : std::max(kLeastTieSeconds, 2 * tie_seconds_);
    undo_needless_changes(problem_, meter_.deadline().leaving(best_.reserve() / 3).within(tie_seconds), best_);

    outcome_.routing = best_.routing();
    outcome_.plan = best_.best();
    outcome_.bound = best_.bound();
    outcome_.status = best_.infeasible() ? Status::infeasible : Status::no_plan;
    if (!outcome_.plan) return;
    outcome_.status = best_.optimal() ? Status::optimal : Status::feasible;
    outcome_.model_objective = outcome_.plan->contribution();
    if (outcome_.plan->flights_flown > 0) outcome_.notes.clear();
  }

  const Problem& problem_;
  const search::SearchParams search_params_ = search::SearchParams::from_environment();
  const Case& airline_;
  std::size_t pairs_;
  bool fixed_;
  Meter meter_;
  Incumbent best_;
  /// Kept for undoing needless changes, which counts no work.
  double tie_seconds_ = std::isinf(meter_.deadline().remaining()) ? 0 : share::kTies * meter_.deadline().remaining();
  std::optional<Plan> start_;
  bool is_solved_ = false;  ///< Of `start_`.
  std::function<void()> on_unrouted_plan_;
  Optimum outcome_;
  bool diagnosed_ = false;
};

}  // namespace

Optimum optimise(const Problem& problem, const Start& start, const Limits& limits, Algorithm algorithm) {
  return Driver(problem, limits).run(start, algorithm);
}

}  // namespace skyloom::core::solve
