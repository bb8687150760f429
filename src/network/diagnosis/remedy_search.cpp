#include "network/diagnosis/remedy_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/work.hpp"

namespace skyloom::core::network {
namespace {

/// With a remedy in hand, branching on the whole model gets this long: it seldom helps where rounding did not.
constexpr double kPatienceSeconds = 5;

std::vector<FleetId> least_versatile_first(const Case& airline) {
  std::vector<FleetId> fleets;
  IdVector<FleetId, int> permitted(airline.fleets().size());
  for (const FleetId fleet : airline.fleets().ids()) {
    fleets.push_back(fleet);
    for (const FlightId flight : airline.flights().ids()) permitted[fleet] += airline.cost(flight, fleet) ? 1 : 0;
  }
  std::ranges::stable_sort(fleets, {}, [&](FleetId fleet) { return permitted[fleet]; });
  return fleets;
}

class RemedySearch {
 public:
  RemedySearch(const Case& airline, Edits edits, int least_size, Inquiry& inquiry, const Deadline& deadline)
      : airline_(airline),
        edits_(edits),
        work_(inquiry.work),
        routing_(inquiry.routing),
        deadline_(deadline),
        outcome_{.least_size = least_size} {}

  void consider(const Plan& plan) {
    std::optional<Remedy> remedy = remedy_for(airline_, plan, {&routing_, with_grace(deadline_)});
    if (!remedy || !edits_.permit(*remedy)) return;
    if (!outcome_.remedy || remedy->size() < outcome_.remedy->size()) outcome_.remedy = std::move(remedy);
  }

  bool settled() const {
    return outcome_.impossible || (outcome_.remedy && outcome_.remedy->size() <= outcome_.least_size);
  }

  bool has_work() const { return !work_ || *work_ > 0; }

  /// The cheap steps come first. The relaxation is tight, so rounding it mostly settles the matter.
  void solve(const Deadline& deadline) {
    const ElasticModel elastic(airline_, edits_);
    const auto open = [&] { return !settled() && !deadline.passed() && has_work(); };
    if (edits_.flights) fill_fleets_in_turn(elastic, deadline);
    const std::vector<double> relaxed = open() ? relax(elastic, deadline) : std::vector<double>{};
    for (const auto narrowed : {with_whole_values_fixed, with_settled_fleets}) {
      if (relaxed.empty() || !open()) break;
      solve_narrowed(elastic, narrowed(elastic, relaxed), deadline.within(deadline.remaining() / 2));
    }
    if (open()) branch(elastic, deadline);
  }

  RemedyOutcome outcome() && {
    if (outcome_.remedy) {
      outcome_.impossible = false;
      outcome_.remedy->least = settled();
      outcome_.remedy->proven_size = outcome_.least_size;
    }
    return std::move(outcome_);
  }

 private:
  void charge(const lp::Solver& solver, const lp::LinearModel& model) {
    if (work_) *work_ -= lp::work_done(solver, model);
  }

  void raise_bound(double objective) {
    constexpr double kSolverError = 1e-3;
    outcome_.least_size = std::max(outcome_.least_size, static_cast<int>(std::ceil(-objective - kSolverError)));
  }

  /// Each fleet takes as many as it can of the flights that are left, which is nearly a network flow problem.
  void fill_fleets_in_turn(const ElasticModel& elastic, const Deadline& deadline) {
    Plan plan = airline_.empty_plan();
    for (const FleetId fleet : least_versatile_first(airline_)) {
      if (settled() || deadline.passed() || !has_work()) return;
      plan = solve_narrowed(elastic, with_one_more_fleet(elastic, plan, fleet), deadline).value_or(plan);
    }
  }

  /// The values of the relaxation, if it is solved.
  std::vector<double> relax(const ElasticModel& elastic, const Deadline& deadline) {
    if (!lp::can_begin(elastic.model, work_)) return {};
    lp::Solver solver(with_route_preferences(elastic, airline_));
    const lp::SolveStatus status = solver.solve_lp({.method = lp::LpMethod::interior_point, .deadline = deadline});
    charge(solver, elastic.model);
    outcome_.impossible = status == lp::SolveStatus::infeasible;
    if (status != lp::SolveStatus::optimal) return {};
    raise_bound(solver.objective());
    return solver.values();
  }

  std::optional<Plan> solve_narrowed(const ElasticModel& elastic, const lp::LinearModel& narrowed,
                                     const Deadline& deadline) {
    constexpr int kNodes = 200;
    // Presolve removes most of a narrowed model, so its size says little, unless it has the flows of checks.
    const std::optional<double> work = airline_.has_maintenance() ? work_ : std::nullopt;
    lp::Solver solver(narrowed);
    const lp::SolveStatus status = solver.solve_mip(
        lp::within_work({.deadline = deadline, .node_limit = kNodes}, narrowed, work, lp::kLittleWork));
    charge(solver, work ? narrowed : lp::LinearModel{});
    return keep(elastic, solver, status);
  }

  void branch(const ElasticModel& elastic, const Deadline& deadline) {
    lp::MipOptions options = lp::within_work({.deadline = deadline}, elastic.model, work_, lp::kLittleWork);
    if (outcome_.remedy) {
      if (!work_) options.deadline = deadline.within(kPatienceSeconds);
      options.start = elastic.columns.values_of(outcome_.remedy->plan);
    }
    lp::Solver solver(elastic.model);
    const lp::SolveStatus status = solver.solve_mip(options);
    charge(solver, elastic.model);
    outcome_.impossible = status == lp::SolveStatus::infeasible;
    if (const auto bound = solver.bound(); bound && !outcome_.impossible) raise_bound(*bound);
    keep(elastic, solver, status);
  }

  std::optional<Plan> keep(const ElasticModel& elastic, const lp::Solver& solver, lp::SolveStatus status) {
    if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) return std::nullopt;
    Plan plan = elastic.columns.plan_from(solver.values());
    consider(plan);
    return plan;
  }

  const Case& airline_;
  Edits edits_;
  std::optional<double>& work_;
  const Routing& routing_;
  Deadline deadline_;
  RemedyOutcome outcome_;
};

}  // namespace

RemedyOutcome search_remedy(const Case& airline, Edits edits, Inquiry& inquiry, int least_size,
                            const Deadline& deadline) {
  RemedySearch search(airline, edits, least_size, inquiry, deadline);
  for (const Plan& plan : inquiry.known) search.consider(plan);
  if (!search.settled() && !deadline.passed() && search.has_work()) search.solve(deadline);
  return std::move(search).outcome();
}

}  // namespace skyloom::core::network
