#include "search/memetic/interplay.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

#include "search/estimator/judge.hpp"

namespace skyloom::core::search {
namespace {

constexpr float kProbeBand = 0.03F;  ///< In average fares.
constexpr int kPolishingSweeps = 30;

// As shares of what a flight can take.
constexpr double kProbeTolerance = 1e-4;
constexpr double kLeastBond = 0.003;

/// Tries changes on one plan, each towards another plan, and takes them back.
class Probe {
 public:
  Probe(const SearchProblem& problem, const JudgedPlan& plan, const JudgedPlan& other, const Meter& meter)
      : problem_(problem),
        other_(other),
        judge_(problem, kProbeBand),
        tolerance_(kProbeTolerance * problem.scale.flight) {
    for (const int trip : indices(plan.owners)) seat(trip, plan);
    judge_.dual().refresh();
    for (int sweep = 0; sweep < kPolishingSweeps && !meter.spent(); ++sweep) {
      for (const int flight : Range{0, problem.flights()}) judge_.polish(flight, tolerance_ / 16);
    }
    judge_.dual().disturbed().clear();
    judge_.dual().forget();
  }

  MixDual& dual() { return judge_.dual(); }

  /// Gives the trip its owner in the other plan, and returns the revenue that this adds.
  double change(int trip) {
    const double before = dual().value();
    seat(trip, other_);
    judge_.settle(-std::numeric_limits<double>::infinity(), tolerance_);
    return dual().value() - before;
  }
  double try_change(int trip) {
    const MixDual::Mark before = dual().mark();
    const double gain = change(trip);
    dual().undo_to(before);
    return gain;
  }

  /// The same with its flights at given prices and no other price moved, which is much quicker.
  double glance_at(int trip, const std::vector<float>& prices) {
    const MixDual::Mark before = dual().mark();
    const Trips& trips = problem_.trips;
    const int owner = other_.owners[trip];
    for (const int flight : trips[trip].flights) {
      dual().set(flight, owner == trips.idle() ? 0 : static_cast<float>(trips.seats(owner)), prices[flight]);
    }
    dual().refresh();
    const double gain = dual().value() - before.value;
    dual().undo_to(before);
    return gain;
  }

 private:
  void seat(int trip, const JudgedPlan& plan) {
    const Trips& trips = problem_.trips;
    for (const int flight : trips[trip].flights) {
      if (plan.owners[trip] == trips.idle()) {
        judge_.cancel(flight);
      } else {
        judge_.fly(flight, static_cast<float>(trips.seats(plan.owners[trip])), plan.seat_prices[flight]);
      }
    }
  }

  const SearchProblem& problem_;
  const JudgedPlan& other_;
  Judge judge_;
  double tolerance_;
};

std::vector<int> markets_served(const SearchProblem& problem, int trip) {
  std::vector<int> markets;
  for (const int flight : problem.trips[trip].flights) {
    std::ranges::transform(problem.table.touches[flight], std::back_inserter(markets), &Touch::market);
  }
  return markets;
}

/// For each market, the changes whose trips serve it.
std::vector<std::vector<int>> changes_by_market(const SearchProblem& problem, const Move& changes) {
  std::vector<std::vector<int>> found(problem.table.markets.size());
  for (const int index : indices(changes)) {
    for (const int market : markets_served(problem, changes[index].trip)) found[market].push_back(index);
  }
  return found;
}

}  // namespace

Interplay measure_interplay(const SearchProblem& problem, const JudgedPlan& from, const JudgedPlan& to, Meter& meter) {
  Interplay found;
  for (const int trip : indices(from.owners)) {
    if (from.owners[trip] != to.owners[trip]) found.changes.push_back({trip, from.owners[trip], to.owners[trip]});
  }
  const auto by_market = changes_by_market(problem, found.changes);
  const double least_bond = kLeastBond * problem.scale.flight;
  Probe forth(problem, from, to, meter);
  Probe back(problem, to, from, meter);
  found.worths.resize(found.changes.size());
  // What each change adds alone, with all prices settled and at a glance.
  std::vector<double> alone(found.changes.size());
  std::vector<double> glanced(found.changes.size());
  std::vector<float> prices(problem.flights());
  std::vector<int> tried_with(found.changes.size(), -1);
  for (int first = 0; first < count_of(found.changes) && !meter.spent(); ++first) {
    const int trip = found.changes[first].trip;
    const MixDual::Mark before = forth.dual().mark();
    alone[first] = forth.change(trip);
    found.worths[first] = (alone[first] - back.try_change(trip)) / 2;
    for (const int flight : problem.trips[trip].flights) prices[flight] = forth.dual().price(flight);
    // A market is not revalued if the trip's connections in it all wait for another change.
    std::vector<int> markets = forth.dual().revalued();
    std::ranges::copy(markets_served(problem, trip), std::back_inserter(markets));
    for (const int market : markets) {
      for (const int second : by_market[market]) {
        if (second >= first || std::exchange(tried_with[second], first) == first) continue;
        if (forth.glance_at(found.changes[second].trip, prices) - glanced[second] < least_bond) continue;
        const double loss = (forth.try_change(found.changes[second].trip) - alone[second]) / 2;
        if (loss > least_bond) found.bonds.push_back({first, second, loss});
      }
    }
    forth.dual().undo_to(before);
    glanced[first] = forth.glance_at(trip, prices);
  }
  meter.charge(forth.dual().ticks + back.dual().ticks);
  return found;
}

}  // namespace skyloom::core::search
