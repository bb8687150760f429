#include "search/memetic/pairwise_model.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

#include "search/estimator/estimator.hpp"

namespace skyloom::core::search {
namespace {

/// Tries changes on one plan, each towards another plan, and takes them back.
class Probe {
 public:
  Probe(const SearchProblem& problem, const ScoredPlan& plan, const ScoredPlan& other, const Meter& meter)
      : problem_(problem),
        other_(other),
        estimator_(problem, problem.params.crossover.band),
        tolerance_(problem.params.crossover.tolerance * problem.scale.flight) {
    for (const StringId string : plan.assignment.ids()) seat(string, plan);
    estimator_.dual().refresh();
    for (int sweep = 0; sweep < problem.params.crossover.sweeps && !meter.spent(); ++sweep) {
      for (const PoolId pool : problem.pool_ids()) estimator_.polish(pool, tolerance_ / 16);
    }
    estimator_.dual().disturbed().clear();
    estimator_.dual().forget();
  }

  MixDual& dual() { return estimator_.dual(); }

  /// Gives the string its fleet in the other plan, and returns the revenue that this adds.
  double change(StringId string) {
    const double before = dual().value();
    seat(string, other_);
    estimator_.settle(-std::numeric_limits<double>::infinity(), tolerance_);
    return dual().value() - before;
  }
  double try_change(StringId string) {
    const MixDual::Mark before = dual().mark();
    const double gain = change(string);
    dual().undo_to(before);
    return gain;
  }

  /// The same with its flights at given prices and no other price moved, which is much quicker.
  double glance_at(StringId string, const PoolPrices& prices) {
    const MixDual::Mark before = dual().mark();
    const FlightStrings& strings = problem_.strings;
    const FleetId fleet = other_.assignment[string];
    for (const PoolId pool : strings[string].pools) {
      if (fleet) {
        dual().set(pool, static_cast<float>(strings.seats(pool, fleet)), prices[pool]);
      } else {
        dual().cancel(pool);
      }
    }
    dual().refresh();
    const double gain = dual().value() - before.value;
    dual().undo_to(before);
    return gain;
  }

 private:
  void seat(StringId string, const ScoredPlan& plan) {
    const FlightStrings& strings = problem_.strings;
    for (const PoolId pool : strings[string].pools) {
      if (plan.assignment[string] == strings.unflown()) {
        estimator_.cancel(pool);
      } else {
        estimator_.fly(pool, static_cast<float>(strings.seats(pool, plan.assignment[string])), plan.seat_prices[pool]);
      }
    }
  }

  const SearchProblem& problem_;
  const ScoredPlan& other_;
  Estimator estimator_;
  double tolerance_;
};

std::vector<TableMarketId> markets_served(const SearchProblem& problem, StringId string) {
  std::vector<TableMarketId> markets;
  for (const PoolId pool : problem.strings[string].pools) {
    std::ranges::transform(problem.table.touches[pool], std::back_inserter(markets), &Touch::market);
  }
  return markets;
}

/// For each market, the changes whose strings serve it.
IdVector<TableMarketId, std::vector<int>> changes_by_market(const SearchProblem& problem, const Move& changes) {
  IdVector<TableMarketId, std::vector<int>> found(problem.table.markets.size());
  for (const int index : indices(changes)) {
    for (const TableMarketId market : markets_served(problem, changes[index].string)) found[market].push_back(index);
  }
  return found;
}

}  // namespace

PairwiseModel fit_pairwise_model(const SearchProblem& problem, const ScoredPlan& from, const ScoredPlan& to,
                                 Meter& meter) {
  PairwiseModel found;
  for (const StringId string : from.assignment.ids()) {
    if (from.assignment[string] != to.assignment[string])
      found.changes.push_back({string, from.assignment[string], to.assignment[string]});
  }
  const auto by_market = changes_by_market(problem, found.changes);
  const double least_pair_term = problem.params.crossover.least_pair_term * problem.scale.flight;
  Probe forth(problem, from, to, meter);
  Probe back(problem, to, from, meter);
  found.linear.resize(found.changes.size());
  // What each change adds alone, with all prices settled and at a glance.
  std::vector<double> alone(found.changes.size());
  std::vector<double> glanced(found.changes.size());
  PoolPrices prices(problem.pools());
  std::vector<int> tried_with(found.changes.size(), -1);
  for (int first = 0; first < count_of(found.changes) && !meter.spent(); ++first) {
    const StringId string = found.changes[first].string;
    const MixDual::Mark before = forth.dual().mark();
    alone[first] = forth.change(string);
    found.linear[first] = (alone[first] - back.try_change(string)) / 2;
    for (const PoolId pool : problem.strings[string].pools) prices[pool] = forth.dual().price(pool);
    // A market is not revalued if the string's connections in it all wait for another change.
    std::vector<TableMarketId> markets = forth.dual().revalued();
    std::ranges::copy(markets_served(problem, string), std::back_inserter(markets));
    for (const TableMarketId market : markets) {
      for (const int second : by_market[market]) {
        if (second >= first || std::exchange(tried_with[second], first) == first) continue;
        if (forth.glance_at(found.changes[second].string, prices) - glanced[second] < least_pair_term) continue;
        const double loss = (forth.try_change(found.changes[second].string) - alone[second]) / 2;
        if (loss > least_pair_term) found.pairwise.push_back({first, second, loss});
      }
    }
    forth.dual().undo_to(before);
    glanced[first] = forth.glance_at(string, prices);
  }
  meter.charge(forth.dual().ticks + back.dual().ticks);
  return found;
}

}  // namespace skyloom::core::search
