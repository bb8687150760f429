#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <numeric>

#include "search/lagrangian/market_bound.hpp"
#include "search/lagrangian/relaxation.hpp"

namespace skyloom::core::search {
namespace {

/// The aircraft's part of the bound, and the constant part.
double bound_on_aircraft(const SearchProblem& problem, const Multipliers& prices, AircraftLp aircraft, int rounds,
                         const Deadline& deadline, Ticks& ticks) {
  const MarketTable& table = problem.table;
  double constant = 0;
  const int fleets = problem.strings.fleets();
  std::vector<double> rewards(static_cast<std::size_t>(problem.pools()) * fleets);
  for (const int path : indices(table.paths)) {
    const double implied = prices.implied[path];
    constant += implied * (table.paths[path].legs.size() - 1);
    for (const int leg : table.paths[path].legs) {
      for (const int fleet : Range{0, fleets}) rewards[table.legs[leg].index() * fleets + fleet] -= implied;
    }
  }
  for (const int link : indices(prices.needs)) {
    for (const FleetId fleet : problem.strings.fleet_ids()) {
      const double own = prices.fleet_need(link, fleet);
      rewards[prices.links->pools[link].index() * fleets + fleet.index()] += own + prices.needs[link];
    }
  }

  std::vector<double> profits;
  for (AircraftLp::Arc& arc : aircraft.arcs()) {
    double profit = -problem.strings.cost(arc.string, arc.fleet);
    for (const PoolId pool : problem.strings[arc.string].pools) {
      const double own_price = prices.fleet_seat(pool, arc.fleet);
      profit += problem.strings.seats(pool, arc.fleet) * (own_price + prices.seats[pool]) +
                rewards[pool.index() * fleets + arc.fleet.index()];
    }
    profits.push_back(profit);
    arc.profit = static_cast<float>(profit);
  }
  double bound = aircraft.bound(profits);
  for (int round = 0; round < rounds && !deadline.passed(); ++round) {
    for (int repeat = 0; repeat < 5; ++repeat) ticks += aircraft.iterate();
    bound = std::min(bound, aircraft.bound(profits));
  }
  return bound + constant;
}

}  // namespace

std::optional<double> Relaxation::prove_bound(int effort, Team& team, Meter& meter) const {
  constexpr int kParts = 32;
  const int markets = count_of(problem_->table.markets);
  std::vector<double> bounds(kParts + 1);
  std::vector<Ticks> ticks(kParts + 1);
  std::atomic<bool> abandoned = false;
  team.run(kParts + 1, [&](int task) {
    if (task == 0) {
      bounds[0] = bound_on_aircraft(*problem_, averaged_, aircraft_.lp(), effort / 4, meter.deadline(), ticks[0]);
      return;
    }
    PricedMarket market(problem_->table);
    double bound = 0;
    Ticks work = 0;
    for (int index = task - 1; index < markets && !abandoned; index += kParts) {
      market.load(TableMarketId{index}, averaged_);
      bound += market_bound(market, 2 * effort, work);
      if (meter.deadline().passed()) abandoned = true;
    }
    bounds[task] = bound;
    ticks[task] = work;
  });
  meter.charge(std::accumulate(ticks.begin(), ticks.end(), 0.0));
  const double bound = std::accumulate(bounds.begin(), bounds.end(), 0.0);
  if (abandoned || !std::isfinite(bound)) return std::nullopt;
  // Covers the rounding of the sums.
  return bound + 1e-9 * (std::abs(bound) + std::abs(bounds[0]));
}

}  // namespace skyloom::core::search
