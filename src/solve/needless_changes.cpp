#include "solve/needless_changes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "lp/solver.hpp"
#include "solve/mip/formulation.hpp"

namespace skyloom::core::solve {
namespace {

constexpr std::size_t kExactTiePairs = 60;            // Flights times fleets.
constexpr std::size_t kExactTiePairsWithChecks = 30;  // Their flows make the MIP several times as large.

/// How a MIP over the ties is posed, and how far it goes. Its size says little, as presolve removes most of it.
struct TieSearch {
  int nodes;
  int root_steps;
  /// Spending a saving on fewer changes is a knapsack, slow to solve and of no use to the planner.
  bool keeps_savings;
};
constexpr TieSearch kAllPlans{.nodes = 2000, .root_steps = 10000, .keeps_savings = false};
constexpr TieSearch kSameLoads{.nodes = 20, .root_steps = 20, .keeps_savings = true};
/// Of the model's largest sum of money: a saving above this outweighs a change.
constexpr double kChangeWorth = 1e-6;

/// Sums of money this near are the same.
double tie_width(const Evaluation& plan) { return 1e-9 * (plan.mix.revenue + plan.cost() + plan.penalties) + 1e-7; }

/// The plan from which changes count: the anchor's, else today's schedule.
std::optional<Plan> origin_of(const Problem& problem) {
  return problem.anchor ? problem.anchor.plan_in(problem.airline()) : problem.airline().today();
}

bool counts_as_change(const Problem& problem, FlightId flight, FleetId fleet) {
  const Case& airline = problem.airline();
  if (problem.anchor) return problem.anchor.is_change(airline, flight, fleet);
  return airline.today() && airline.flights()[flight].changed_by(fleet);
}

/// The changes, and then the aircraft.
std::pair<int, int> upheaval(const Problem& problem, const Evaluation& plan) {
  int changes = 0;
  for (const FlightId flight : plan.plan.ids()) changes += counts_as_change(problem, flight, plan.plan[flight]);
  return {changes, std::accumulate(plan.flyability.aircraft.begin(), plan.flyability.aircraft.end(), 0)};
}

/// For each flight that is dropped, an added one that sells just the same itineraries in its place, if there is one.
IdVector<FlightId, FlightId> stand_ins(const Case& airline, const std::optional<Plan>& origin, const Plan& plan) {
  using Sale = std::tuple<MarketId, double, double, std::vector<FlightId>>;
  const auto sales_of = [&](FlightId flight) {
    std::vector<Sale> sales;
    for (const PathId path : airline.paths_on(flight)) {
      std::vector<FlightId> others = airline.paths()[path].flights;
      std::erase(others, flight);
      if (!std::ranges::all_of(others, [&](FlightId leg) { return bool(plan[leg]); })) continue;
      for (const ItineraryId id : airline.paths()[path].itineraries) {
        const Itinerary& sold = airline.itineraries()[id];
        sales.emplace_back(sold.market, sold.fare, std::round(sold.demand * 1e9), others);
      }
    }
    std::ranges::sort(sales);
    return sales;
  };
  std::multimap<std::vector<Sale>, FlightId> added;
  for (const FlightId id : plan.ids()) {
    if (origin && plan[id] && !(*origin)[id]) added.emplace(sales_of(id), id);
  }
  added.erase(std::vector<Sale>{});
  IdVector<FlightId, FlightId> found(plan.size());
  for (const FlightId id : plan.ids()) {
    if (added.empty() || plan[id] || !(*origin)[id]) continue;
    if (auto twin = added.extract(sales_of(id))) found[id] = twin.mapped();
  }
  return found;
}

class TieBreaker {
 public:
  TieBreaker(const Problem& problem, const Deadline& deadline, Incumbent& incumbent)
      : problem_(problem), airline_(problem.airline()), deadline_(deadline), incumbent_(incumbent) {}

  void among_all_plans() {
    Formulation mip = formulate(problem_);
    settle(std::move(mip.model), mip.fleets, incumbent_.worth(), kAllPlans);
  }

  /// Every flight with passengers stays, or gives way to the one that it stands in for, on a fleet with seats for them
  /// all. So the revenue holds, and only the costs need a row. False if it found a plan that earns less after all.
  bool among_same_loads(const IdVector<FlightId, FlightId>& stand_in) {
    const Plan& plan = best().plan;
    bool has_choice = false;
    const auto allowed = [&](FlightId flight, FleetId fleet) {
      if (plan[flight] == fleet) return true;
      const bool may = may_fly(flight, stand_in[flight] ? stand_in[flight] : flight, fleet);
      has_choice = has_choice || may;
      return may;
    };
    lp::LinearModel model;
    const network::FleetColumns columns = problem_.add_plan(model, allowed);
    if (!has_choice) return true;
    IdVector<FlightId, std::vector<lp::Term>> serving(plan.size());
    for (const FlightId flight : plan.ids()) {
      std::ranges::copy(columns.flown(flight),
                        std::back_inserter(serving[stand_in[flight] ? stand_in[flight] : flight]));
    }
    for (const FlightId flight : plan.ids()) {
      if (plan[flight] && !airline_.paths_on(flight).empty()) model.add_row({1, 1, serving[flight]});
    }
    return settle(std::move(model), columns, incumbent_.worth() - best().mix.revenue, kSameLoads);
  }

 private:
  const Evaluation& best() const { return *incumbent_.best(); }

  /// Whether it is worth asking if `fleet` on `flight` could do what the plan does on `flown`.
  bool may_fly(FlightId flight, FlightId flown, FleetId fleet) const {
    const bool unchanged =
        (problem_.anchor ? problem_.anchor.fleet_of(flight) : airline_.flights()[flight].today) == fleet;
    if (!best().plan[flown]) return unchanged && airline_.paths_on(flight).empty();
    const auto seats_all = [&](PoolId pool) { return best().pools[pool].passengers <= airline_.seats(pool, fleet); };
    return (unchanged || airline_.cost(flight, fleet) == best().flights[flown].cost) &&
           std::ranges::all_of(airline_.pools_of(flown), seats_all);
  }

  /// Turns the model's objective into a row that must reach `floor`, and minimises the upheaval, after any savings.
  bool settle(lp::LinearModel model, const network::FleetColumns& columns, double floor, const TieSearch& search) {
    lp::Row earning{.lower = floor - model.constant - tie_width(best())};
    double largest = 0;
    for (int column = 0; column < std::ssize(model.columns); ++column) {
      const double profit = std::exchange(model.columns[column].profit, 0);
      if (profit != 0) earning.terms.push_back({column, profit});
      largest = std::max(largest, std::abs(profit));
    }
    model.add_row(earning);
    model.constant = 0;
    double change_weight = 1;
    for (const FleetId fleet : airline_.fleets().ids()) {
      model.columns[columns.aircraft[fleet]].profit = -1;
      change_weight += airline_.fleets()[fleet].aircraft;
    }
    for (const FlightId flight : columns.of_flight.ids()) {
      for (const auto& [fleet, column] : columns.of_flight[flight]) {
        model.columns[column].profit =
            change_weight * (counts_as_change(problem_, flight, {}) - counts_as_change(problem_, flight, fleet));
      }
    }
    if (search.keeps_savings) {
      for (const auto& [column, profit] : earning.terms) {
        model.columns[column].profit += change_weight * profit / (kChangeWorth * largest);
      }
    }
    if (deadline_.passed()) return true;
    lp::Solver solver(model);
    const lp::SolveStatus status = solver.solve_mip({.deadline = deadline_,
                                                     .node_limit = search.nodes,
                                                     .root_limit = search.root_steps,
                                                     .start = columns.values_of(best().plan)});
    if (status != lp::SolveStatus::optimal && status != lp::SolveStatus::feasible) return true;
    return take(columns.plan_from(solver.values()));
  }

  bool take(const Plan& plan) {
    if (plan == best().plan) return true;
    if (!incumbent_.routes(plan, deadline_)) return false;
    Evaluation scored =
        evaluation::evaluate(airline_, problem_.passengers, plan, best().mix.seat_prices, incumbent_.routing());
    if (!scored.flyability.flyable() || problem_.worth(scored) < incumbent_.worth() - tie_width(best())) return false;
    const bool earns_more = problem_.worth(scored) > incumbent_.worth() + tie_width(best());
    if (earns_more || upheaval(problem_, scored) < upheaval(problem_, best())) incumbent_.replace(std::move(scored));
    return true;
  }

  const Problem& problem_;
  const Case& airline_;
  Deadline deadline_;
  Incumbent& incumbent_;
};

}  // namespace

void undo_needless_changes(const Problem& problem, const Deadline& deadline, Incumbent& incumbent) {
  const Case& airline = problem.airline();
  if (!incumbent.best() || deadline.passed()) return;
  if (const auto [changes, aircraft] = upheaval(problem, *incumbent.best());
      changes == 0 && (origin_of(problem) || aircraft == 0)) {
    return;
  }
  TieBreaker ties(problem, deadline, incumbent);
  const std::size_t most_pairs = airline.has_maintenance() ? kExactTiePairsWithChecks : kExactTiePairs;
  if (airline.flights().size() * airline.fleets().size() <= most_pairs) return ties.among_all_plans();
  const IdVector<FlightId, FlightId> none(airline.flights().size());
  const IdVector<FlightId, FlightId> twins = stand_ins(airline, origin_of(problem), incumbent.best()->plan);
  if (!ties.among_same_loads(twins) && twins != none) ties.among_same_loads(none);
}

}  // namespace skyloom::core::solve
