#include "search/construction/dive.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace skyloom::core::search {
namespace {

IntegralityPenalty penalty_at(const SearchParams& params, double progress) {
  const double open = params.dive.opening_share;
  if (progress < open)
    return {.size = -params.dive.opening_reward * (1 - progress / open), .fleet_share = 1, .progress = progress};
  const double first = params.dive.first_penalty;
  return {.size = first * std::pow(params.aircraft_lp.last_penalty / first, (progress - open) / (1 - open)),
          .fleet_share = params.aircraft_lp.fleet_share,
          .progress = progress};
}

}  // namespace

Dive::Dive(const SearchProblem& problem, int threads, std::uint64_t seed)
    : problem_(problem),
      params_(problem.params.dive),
      packs_per_pool_(problem.table.packs),
      aircraft_(problem, problem.params.aircraft_lp.primal_weight),
      outlooks_(problem.pools()),

      prices_(outlooks_.size() * packs_per_pool_, {all_lanes(params_.first_price)}),
      strides_(prices_.size(), {all_lanes(params_.first_price_step)}),
      revenues_(prices_.size()) {
  for (const Range markets : problem.table.split(threads)) {
    chunks_.emplace_back(problem.table, markets, packs_per_pool_, problem.pools());
  }
  aircraft_.perturb(params_.perturbation, seed);
  update_outlooks();
}

void Dive::add_proximity_bonus(const Assignment& assignment) {
  aircraft_.add_proximity_bonus(assignment);
  update_outlooks();
}

Ticks Dive::iterate(double progress, Team& team) {
  Ticks ticks = 0;
  pricing_ = iterations_ == 0 || (iterations_ < params_.pricing_iterations && progress < params_.most_pricing_share);
  team.run(count_of(chunks_) + 1, [&](int task) {
    if (task > 0) {
      chunks_[task - 1].evaluate(outlooks_, prices_);
    } else if (!pricing_) {
      ticks = move_aircraft(penalty_at(problem_.params, progress));
    }
  });
  move_prices();
  update_outlooks();
  ++iterations_;
  return ticks + market_ticks();
}

Ticks Dive::iteration_ticks() const { return market_ticks() + 80.0 * count_of(aircraft_.flows()); }

Ticks Dive::market_ticks() const {
  const MarketTable& table = problem_.table;
  return (20.0 + 10 * packs_per_pool_) * count_of(table.legs) + 5.0 * count_of(table.airline.itineraries()) +
         20.0 * count_of(aircraft_.flows());
}

double Dive::value(const AircraftLp::Arc& arc) const {
  double value = -problem_.strings.cost(arc.string, arc.fleet);
  for (const PoolId pool : problem_.strings[arc.string].pools)
    value += revenues_[pack_of(pool, arc.fleet)].lanes[arc.fleet.index() % kLanes];
  return value;
}

Ticks Dive::move_aircraft(const IntegralityPenalty& penalty) {
  const std::vector<AircraftLp::Arc>& arcs = aircraft_.lp().arcs();
  for (const int index : indices(arcs)) aircraft_.values()[index] = static_cast<float>(value(arcs[index]));
  return aircraft_.iterate(penalty);
}

/// Each price steps towards filling its own seats, by Rprop (Riedmiller and Braun, 1993), which needs no scale.
void Dive::move_prices() {
  for (const int pack : indices(prices_)) {
    FleetRevenue revenue{};
    for (const ExpectedMarkets& chunk : chunks_) {
      revenue.value += chunk.revenue()[pack].value;
      revenue.load += chunk.revenue()[pack].load;
    }
    const Lanes seats = problem_.table.seats[pack].lanes;
    Lanes& price = prices_[pack].lanes;
    Lanes& stride = strides_[pack].lanes;
    revenues_[pack].lanes +=
        (pricing_ ? 1 : params_.revenue_averaging) * (revenue.value + seats * price - revenues_[pack].lanes);
    const Lanes direction = revenue.load > seats ? all_lanes(1) : all_lanes(-1);
    const Lanes onward = stride * direction;
    const Lanes length = ((onward > 0) & (price > 0)) ? 1.2F * onward : 0.5F * lane_max(onward, -onward);
    stride =
        direction * lane_min(lane_max(length, all_lanes(params_.least_price_step)), all_lanes(params_.most_price_step));
    price = lane_max(price + stride, Lanes{});
  }
}

void Dive::update_outlooks() {
  const std::vector<AircraftLp::Arc>& arcs = aircraft_.lp().arcs();
  for (PoolOutlook& outlook : outlooks_) outlook = {1e-4F, 0};
  for (int first = 0, last = 0; first < count_of(arcs); first = last) {
    const StringId string = arcs[first].string;
    int likeliest = first;
    float best = -std::numeric_limits<float>::infinity();
    for (; last < count_of(arcs) && arcs[last].string == string; ++last) {
      const float profit = aircraft_.lp().reduced_profit(arcs[last]);
      likeliest = profit > best ? last : likeliest;
      best = std::max(best, profit);
    }
    for (const PoolId pool : problem_.strings[string].pools) {
      float price = 0;
      for (const int index : Range{first, last}) {
        const float weight = aircraft_.flows()[index] + (index == likeliest ? params_.likeliest_weight : 0);
        price += weight * prices_[pack_of(pool, arcs[index].fleet)].lanes[arcs[index].fleet.index() % kLanes];
      }
      const float chance = problem_.strings[string].must_fly ? 1 : std::clamp(aircraft_.flown(string), 1e-4F, 1.0F);
      outlooks_[pool] = {chance, price / (aircraft_.flown(string) + params_.likeliest_weight)};
    }
  }
}

PoolPrices Dive::seat_prices() const {
  PoolPrices prices;
  prices.reserve(outlooks_.size());
  for (const PoolOutlook& outlook : outlooks_) prices.push_back(outlook.price);
  return prices;
}

}  // namespace skyloom::core::search
