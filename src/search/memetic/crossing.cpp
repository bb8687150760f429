#include "search/memetic/crossing.hpp"

#include <numeric>
#include <set>

#include "search/memetic/interplay.hpp"
#include "search/neighbourhoods/change_lp.hpp"

namespace skyloom::core::search {
namespace {

constexpr int kAttempts = 8;
constexpr int kMostRoundings = 40;

// As shares of what a flight can take.
constexpr double kNoise = 0.005;
constexpr double kReluctance = 0.001;
constexpr double kLeastHope = 0.005;

void add_bonds(lp::LinearModel& model, const std::vector<Interplay::Bond>& bonds) {
  // |a - b| is 2 max(a - b, 0) - (a - b), which takes one column and one row.
  for (const Interplay::Bond& bond : bonds) {
    const int lead = model.add_column({.profit = -2 * bond.loss});
    model.columns[bond.first].profit += bond.loss;
    model.columns[bond.second].profit -= bond.loss;
    model.add_row({.upper = 0, .terms = {{bond.first, 1}, {bond.second, -1}, {lead, -1}}});
  }
}

/// Searches the mixtures of two plans by an LP, whose first columns are the changes from the better to the worse.
class Crossing {
 public:
  Crossing(const SearchProblem& problem, const JudgedPlan& better, const JudgedPlan& worse, Meter& meter)
      : problem_(problem),
        better_(better),
        worse_(worse),
        meter_(meter),
        schedule_(problem.trips, better.owners),
        lp_(schedule_),
        best_(better) {
    lp_.load(formulate(measure_interplay(problem, better, worse, meter)));
    profits_ = lp_.profits();
    at_best_.resize(profits_.size());
  }

  JudgedPlan run(SearchRng& rng) {
    for (int attempt = 0; attempt < kAttempts && !meter_.spent(); ++attempt) {
      const bool whole = lp_.dive(shaken_profits(attempt == 0 ? 0 : kNoise, rng), kMostRoundings);
      meter_.charge(std::exchange(lp_.ticks, 0));
      if (!whole) continue;
      const double hope = hoped_gain();
      if (hope < kLeastHope * problem_.scale.flight || meter_.spent()) break;
      try_child(hope);
    }
    return best_;
  }

 private:
  lp::LinearModel formulate(const Interplay& interplay) {
    const Trips& trips = problem_.trips;
    lp::LinearModel model = lp_.formulate(interplay.changes, 0);
    // Both ends are known exactly, so what the worths miss of their difference is shared out.
    const double revenue_change =
        worse_.estimate + Schedule(trips, worse_.owners).cost() - better_.estimate - schedule_.cost();
    const double missed = revenue_change - std::accumulate(interplay.worths.begin(), interplay.worths.end(), 0.0);
    for (const int index : indices(interplay.changes)) {
      const Change& change = interplay.changes[index];
      model.columns[index].profit += interplay.worths[index] + missed / count_of(interplay.changes) -
                                     trips.cost(change.trip, change.to) + trips.cost(change.trip, change.from);
    }
    add_bonds(model, interplay.bonds);
    return model;
  }

  /// 1 if making the change leads away from the best child, and -1 if that has made it.
  double away(int change) const { return at_best_[change] > 0.5 ? -1 : 1; }

  std::vector<double> shaken_profits(double most_noise, SearchRng& rng) const {
    const double noise = most_noise * rng.uniform();
    const double reluctance = kReluctance * rng.uniform();
    std::vector<double> shaken = profits_;
    for (const int index : indices(lp_.options())) {
      shaken[index] += (noise * rng.symmetric() - away(index) * reluctance) * problem_.scale.flight;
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
    JudgedPlan child = best_;
    std::vector<int> moved;
    for (const int index : indices(lp_.options())) {
      const JudgedPlan& parent = lp_.values()[index] > 0.5 ? worse_ : better_;
      const int trip = lp_.options()[index].trip;
      if (child.owners[trip] == parent.owners[trip]) continue;
      child.owners[trip] = parent.owners[trip];
      for (const int flight : problem_.trips[trip].flights) child.seat_prices[flight] = parent.seat_prices[flight];
      moved.push_back(index);
    }
    if (!seen_.insert(child.owners).second || !Schedule(problem_.trips, child.owners).flyable()) return;
    child = scored_exactly(problem_, child, meter_);
    const double gain = child.estimate - best_.estimate;
    for (const int index : moved) profits_[index] += away(index) * (gain - hope) / count_of(moved);
    if (gain <= 0) return;
    best_ = std::move(child);
    at_best_ = lp_.values();
  }

  const SearchProblem& problem_;
  const JudgedPlan& better_;
  const JudgedPlan& worse_;
  Meter& meter_;
  Schedule schedule_;
  ChangeLp lp_;
  JudgedPlan best_;
  std::vector<double> profits_;
  std::vector<double> at_best_;  ///< The LP's columns for the best child.
  std::set<Owners> seen_{better_.owners, worse_.owners};
};

}  // namespace

JudgedPlan cross(const SearchProblem& problem, const JudgedPlan& one, const JudgedPlan& other, SearchRng& rng,
                 Meter& meter) {
  const JudgedPlan& better = one.estimate >= other.estimate ? one : other;
  const JudgedPlan& worse = one.estimate >= other.estimate ? other : one;
  if (one.owners == other.owners || meter.spent()) return better;
  return Crossing(problem, better, worse, meter).run(rng);
}

}  // namespace skyloom::core::search
