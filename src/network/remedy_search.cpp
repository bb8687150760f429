#include "network/remedy_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/solver.hpp"

namespace skyloom::core {
namespace {

/// With a remedy in hand, a planner waits no longer than this for a smaller one or a proof.
constexpr double kPatienceSeconds = 3;
constexpr double kNoise = 1e-6;

class RemedySearch {
 public:
  RemedySearch(const Case& airline, Edits edits, int least_size)
      : airline_(airline), edits_(edits), outcome_{.least_size = least_size} {}

  void consider(const Plan& plan) {
    std::optional<Remedy> remedy = remedy_for(airline_, plan);
    if (!remedy || !edits_.permit(*remedy)) return;
    if (!outcome_.remedy || remedy->size() < outcome_.remedy->size()) outcome_.remedy = std::move(remedy);
  }

  bool settled() const {
    return outcome_.impossible || (outcome_.remedy && outcome_.remedy->size() <= outcome_.least_size);
  }

  /// The relaxation is tight and nearly whole, so the small MIP around it mostly settles the matter.
  void solve(const Deadline& deadline) {
    const ElasticModel elastic(airline_, edits_);
    Solver solver(elastic.model);
    const SolveStatus status = solver.solve_lp({.method = LpMethod::interior_point, .deadline = deadline});
    outcome_.impossible = status == SolveStatus::infeasible;
    if (status == SolveStatus::optimal) {
      raise_bound(solver.objective());
      if (!settled()) round(elastic, solver.values(), deadline.within(deadline.remaining() / 2));
    }
    if (!settled() && !deadline.passed()) branch(elastic, deadline);
  }

  RemedyOutcome outcome() && {
    if (outcome_.remedy) {
      outcome_.impossible = false;
      outcome_.remedy->least = settled();
    }
    return std::move(outcome_);
  }

 private:
  void raise_bound(double objective) {
    constexpr double kSolverError = 1e-3;
    outcome_.least_size = std::max(outcome_.least_size, static_cast<int>(std::ceil(-objective - kSolverError)));
  }

  /// Each flight that the relaxation gives wholly to one fleet is barred from the others.
  void round(const ElasticModel& elastic, const std::vector<double>& relaxed, const Deadline& deadline) {
    constexpr int kNodes = 200;
    LinearModel narrowed = elastic.model;
    for (const auto& assignments : elastic.columns.of_flight) {
      if (std::ranges::none_of(assignments, [&](const auto& a) { return relaxed[a.column] > 1 - kNoise; })) continue;
      for (const auto& assignment : assignments) {
        if (relaxed[assignment.column] < 0.5) narrowed.columns[assignment.column].upper = 0;
      }
    }
    Solver solver(narrowed);
    keep(elastic, solver, solver.solve_mip({.deadline = deadline, .node_limit = kNodes}));
  }

  void branch(const ElasticModel& elastic, const Deadline& deadline) {
    MipOptions options{.deadline = deadline};
    if (outcome_.remedy) {
      options.deadline = deadline.within(kPatienceSeconds);
      options.start = elastic.columns.values_of(outcome_.remedy->plan);
    }
    Solver solver(elastic.model);
    const SolveStatus status = solver.solve_mip(options);
    outcome_.impossible = status == SolveStatus::infeasible;
    if (const auto bound = solver.bound(); bound && !outcome_.impossible) raise_bound(*bound);
    keep(elastic, solver, status);
  }

  void keep(const ElasticModel& elastic, const Solver& solver, SolveStatus status) {
    if (status == SolveStatus::optimal || status == SolveStatus::feasible) {
      consider(elastic.columns.plan_from(solver.values()));
    }
  }

  const Case& airline_;
  Edits edits_;
  RemedyOutcome outcome_;
};

}  // namespace

RemedyOutcome search_remedy(const Case& airline, Edits edits, const std::vector<Plan>& known, int least_size,
                            const Deadline& deadline) {
  RemedySearch search(airline, edits, least_size);
  for (const Plan& plan : known) search.consider(plan);
  if (!search.settled() && !deadline.passed()) search.solve(deadline);
  return std::move(search).outcome();
}

}  // namespace skyloom::core
