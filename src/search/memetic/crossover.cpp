#include "search/memetic/crossover.hpp"

#include <numeric>
#include <set>

#include "search/memetic/pairwise_model.hpp"
#include "search/neighbourhoods/change_lp.hpp"

namespace skyloom::core::search {
namespace {

void add_pair_terms(lp::LinearModel& model, const std::vector<PairwiseModel::PairTerm>& pairwise) {
  // |a - b| is 2 max(a - b, 0) - (a - b), which takes one column and one row.
  for (const PairwiseModel::PairTerm& pair : pairwise) {
    const int lead = model.add_column({.profit = -2 * pair.loss});
    model.columns[pair.first].profit += pair.loss;
    model.columns[pair.second].profit -= pair.loss;
    model.add_row({.upper = 0, .terms = {{pair.first, 1}, {pair.second, -1}, {lead, -1}}});
  }
}

/// Searches the mixtures of two plans by an LP, whose first columns are the changes from the better to the worse.
class Crossover {
 public:
  Crossover(const SearchProblem& problem, const ScoredPlan& better, const ScoredPlan& worse, Meter& meter)
      : problem_(problem),
        params_(problem.params.crossover),
        better_(better),
        worse_(worse),
        meter_(meter),
        schedule_(problem.strings, better.assignment),
        lp_(schedule_),
        best_(better) {
    lp_.load(formulate(fit_pairwise_model(problem, better, worse, meter)));
    profits_ = lp_.profits();
    at_best_.resize(profits_.size());
  }

  ScoredPlan run(SearchRng& rng) {
    for (int attempt = 0; attempt < params_.attempts && !meter_.spent(); ++attempt) {
      const bool whole = lp_.dive(shaken_profits(attempt == 0 ? 0 : params_.noise, rng), params_.most_roundings);
      meter_.charge(std::exchange(lp_.ticks, 0));
      if (!whole) continue;
      const double hope = hoped_gain();
      if (hope < params_.least_gain * problem_.scale.flight || meter_.spent()) break;
      try_child(hope);
    }
    return best_;
  }

 private:
  lp::LinearModel formulate(const PairwiseModel& revenue) {
    const FlightStrings& strings = problem_.strings;
    lp::LinearModel model = lp_.formulate(revenue.changes, 0);
    // Both ends are known exactly, so what the linear coefficients miss of their difference is shared out.
    const double revenue_change =
        worse_.estimate + Schedule(strings, worse_.assignment).cost() - better_.estimate - schedule_.cost();
    const double missed = revenue_change - std::accumulate(revenue.linear.begin(), revenue.linear.end(), 0.0);
    for (const int index : indices(revenue.changes)) {
      const Change& change = revenue.changes[index];
      model.columns[index].profit += revenue.linear[index] + missed / count_of(revenue.changes) -
                                     strings.cost(change.string, change.to) + strings.cost(change.string, change.from);
    }
    add_pair_terms(model, revenue.pairwise);
    return model;
  }

  /// 1 if making the change leads away from the best child, and -1 if that has made it.
  double away(int change) const { return at_best_[change] > 0.5 ? -1 : 1; }

  std::vector<double> shaken_profits(double most_noise, SearchRng& rng) const {
    const double noise = most_noise * rng.uniform();
    const double change_penalty = params_.change_penalty * rng.uniform();
    std::vector<double> shaken = profits_;
    for (const int index : indices(lp_.options())) {
      shaken[index] += (noise * rng.symmetric() - away(index) * change_penalty) * problem_.scale.flight;
    }
    return shaken;
  }

  double hoped_gain() const {
    double gain = 0;
    for (const int column : indices(profits_)) gain += profits_[column] * (lp_.values()[column] - at_best_[column]);
    return gain;
  }

  /// Scores the LP's plan, and corrects the profits of the changes that led to it by the LP's error.
  void try_child(double hope) {
    ScoredPlan child = best_;
    std::vector<int> moved;
    for (const int index : indices(lp_.options())) {
      const ScoredPlan& parent = lp_.values()[index] > 0.5 ? worse_ : better_;
      const StringId string = lp_.options()[index].string;
      if (child.assignment[string] == parent.assignment[string]) continue;
      child.assignment[string] = parent.assignment[string];
      for (const PoolId pool : problem_.strings[string].pools) child.seat_prices[pool] = parent.seat_prices[pool];
      moved.push_back(index);
    }
    if (!seen_.insert(child.assignment).second || !Schedule(problem_.strings, child.assignment).flyable()) return;
    child = scored_exactly(problem_, child, meter_);
    const double gain = child.estimate - best_.estimate;
    for (const int index : moved) profits_[index] += away(index) * (gain - hope) / count_of(moved);
    if (gain <= 0) return;
    best_ = std::move(child);
    at_best_ = lp_.values();
  }

  const SearchProblem& problem_;
  const CrossoverParams& params_;
  const ScoredPlan& better_;
  const ScoredPlan& worse_;
  Meter& meter_;
  Schedule schedule_;
  ChangeLp lp_;
  ScoredPlan best_;
  std::vector<double> profits_;
  std::vector<double> at_best_;  ///< The LP's columns for the best child.
  std::set<Assignment> seen_{better_.assignment, worse_.assignment};
};

}  // namespace

ScoredPlan crossover(const SearchProblem& problem, const ScoredPlan& one, const ScoredPlan& other, SearchRng& rng,
                     Meter& meter) {
  const ScoredPlan& better = one.estimate >= other.estimate ? one : other;
  const ScoredPlan& worse = one.estimate >= other.estimate ? other : one;
  if (one.assignment == other.assignment || meter.spent()) return better;
  return Crossover(problem, better, worse, meter).run(rng);
}

}  // namespace skyloom::core::search
