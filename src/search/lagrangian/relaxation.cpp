#include "search/lagrangian/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "search/support/lanes.hpp"

namespace skyloom::core::search {
namespace {

SKYLOOM_VECTORISED void adam_steps(int count, const float* __restrict slope, const float* __restrict size,
                                   float* __restrict mean, float* __restrict square, float* __restrict prices,
                                   float* __restrict averaged, float step, float averaging) {
  // Denormal numbers are slow, and this keeps the decaying moments clear of them.
  constexpr float kTiny = 1e-12F;
  for (int n = 0; n < count; ++n) {
    mean[n] += 0.2F * (slope[n] - mean[n]) + kTiny;
    square[n] += 0.02F * (slope[n] * slope[n] - square[n]) + kTiny;
    const float moved = prices[n] + step * size[n] * mean[n] / (std::sqrt(square[n]) + 1e-2F);
    prices[n] = moved > kTiny ? moved : 0;
    const float blended = averaged[n] + averaging * (prices[n] - averaged[n]);
    averaged[n] = blended > kTiny ? blended : 0;
  }
}

}  // namespace

void Relaxation::Moments::resize(std::size_t count) {
  slope.resize(count);
  mean.resize(count);
  square.resize(count);
  size.resize(count);
}

Relaxation::Relaxation(const SearchProblem& problem, int threads)
    : problem_(&problem),
      aircraft_(problem, problem.params.lagrangian.primal_weight),
      prices_(problem),
      averaged_(prices_),
      fleet_links_(problem, prices_),
      fleet_sums_(prices_.fleet_seats.size()),
      memories_(problem.table.markets.size()) {
  const MarketTable& table = problem.table;
  std::ranges::fill(prices_.seats, problem.params.lagrangian.first_price);
  averaged_.seats = prices_.seats;
  seat_moments_.resize(problem.pools());
  const Links& links = *prices_.links;
  need_moments_.resize(links.size());
  implied_moments_.resize(table.paths.size());
  std::ranges::fill(seat_moments_.size, 1.0F);
  for (const int index : indices(table.paths)) {
    const TablePath& path = table.paths[index];
    offered_.push_back(static_cast<char>(path.offer != Offered::never));
    if (path.offer != Offered::open) continue;
    implied_moments_.size[index] = static_cast<float>(problem.params.lagrangian.path_step * path.demand);
    for (const int leg : path.legs) {
      const int link = links.of_leg[leg];
      if (problem.strings[problem.strings.string_of(table.legs[leg])].must_fly && links.paths[link] == 1) continue;
      need_moments_.size[link] = static_cast<float>(problem.params.lagrangian.path_step * links.demands[link]);
    }
  }
  rivals_ = offered_;
  flown_.assign(problem.pools(), 1);
  rewards_.resize(problem.pools());
  for (const Range markets : table.split(threads))
    chunks_.push_back({markets, PricedMarket(table), {}, flown_, flown_, fleet_sums_});
}

void Relaxation::adam(Moments& moments, std::vector<float>& prices, std::vector<float>& averaged, Range range,
                      const Step& step) {
  const int at = range.first;
  adam_steps(range.size(), moments.slope.data() + at, moments.size.data() + at, moments.mean.data() + at,
             moments.square.data() + at, prices.data() + at, averaged.data() + at, static_cast<float>(step.size),
             static_cast<float>(step.averaging));
}

Ticks Relaxation::iterate(const Step& step, Team& team) {
  Ticks ticks = 0;
  team.run(count_of(chunks_) + 1, [&](int task) {
    if (task == 0) {
      ticks = move_aircraft(step.penalty);
    } else {
      choose_offers(chunks_[task - 1], step);
    }
  });
  move_seat_prices(step);
  return ticks + market_ticks(problem_->table);
}

Ticks Relaxation::market_ticks(const MarketTable& table) {
  return (30.0 + 25.0 * table.packs) * count_of(table.legs) + 30.0 * count_of(table.airline.itineraries()) +
         80.0 * count_of(table.markets) + 20.0 * count_of(table.rates);
}

void Relaxation::choose_offers(Chunk& chunk, const Step& step) {
  const MarketTable& table = problem_->table;
  const Links& links = *prices_.links;
  std::ranges::fill(chunk.loads, 0.0F);
  std::ranges::fill(chunk.fleet_sums, FleetLinks::Sums{});
  for (const int index : chunk.markets) {
    const TableMarketId market{index};
    const Range paths = table.markets[market].paths;
    chunk.market.load(market, prices_);
    chunk.chooser.choose(chunk.market, &offered_[paths.first], &rivals_[paths.first], memories_[market]);
    const OfferChooser::Use* uses = chunk.chooser.uses().data();
    if (table.markets[market].has_closed_form()) {
      fleet_links_.move_needs(chunk.market, &offered_[paths.first], uses, step, chunk.shares, chunk.fleet_sums.data(),
                              prices_, averaged_);
    }
    for (const int link : links.of_market[market]) need_moments_.slope[link] = -flown_[links.pools[link]];
    for (const int path : paths) {
      const float offered = offered_[path];
      float all_flown = 1;
      for (const int leg : table.paths[path].legs) {
        const PoolId pool = table.legs[leg];
        chunk.loads[pool] += uses[path - paths.first].boardings;
        need_moments_.slope[links.of_leg[leg]] += offered;
        all_flown += flown_[pool] - 1;
      }
      implied_moments_.slope[path] = all_flown - offered;
    }
  }
  move_links(chunk, step);
}

void Relaxation::move_links(Chunk& chunk, const Step& step) {
  const MarketTable& table = problem_->table;
  const Range paths{table.markets[TableMarketId{chunk.markets.first}].paths.first,
                    table.markets[TableMarketId{chunk.markets.last - 1}].paths.last};
  const Links& links = *prices_.links;
  const Range own{links.of_market[TableMarketId{chunk.markets.first}].first,
                  links.of_market[TableMarketId{chunk.markets.last - 1}].last};
  adam(need_moments_, prices_.needs, averaged_.needs, own, step);
  adam(implied_moments_, prices_.implied, averaged_.implied, paths, step);
  std::ranges::fill(chunk.rewards, 0.0F);
  for (const int path : paths) {
    for (const int leg : table.paths[path].legs) chunk.rewards[table.legs[leg]] -= prices_.implied[path];
  }
  for (const int link : own) chunk.rewards[links.pools[link]] += prices_.needs[link];
}

Ticks Relaxation::move_aircraft(const IntegralityPenalty& penalty) {
  const FlightStrings& strings = problem_->strings;
  for (const int index : indices(aircraft_.values())) {
    const AircraftLp::Arc& arc = aircraft_.lp().arcs()[index];
    double profit = -strings.cost(arc.string, arc.fleet);
    for (const PoolId pool : strings[arc.string].pools) {
      const float seat_price = prices_.seats[pool] + prices_.fleet_seat(pool, arc.fleet);
      const Lanes& own_rewards = fleet_sums_[prices_.pack_of(pool, arc.fleet)].reward;
      profit += strings.seats(pool, arc.fleet) * seat_price + rewards_[pool] + own_rewards[arc.fleet.index() % kLanes];
    }
    aircraft_.values()[index] = static_cast<float>(profit);
  }
  return aircraft_.iterate(penalty) + 10.0 * count_of(aircraft_.values());
}

void Relaxation::move_seat_prices(const Step& step) {
  const FlightStrings& strings = problem_->strings;
  std::vector<float>& excess = seat_moments_.slope;
  for (auto* sums : std::initializer_list<std::vector<float>*>{&excess, &flown_, &rewards_})
    std::ranges::fill(*sums, 0.0F);
  std::ranges::fill(fleet_links_.flown(), LanePack{});
  std::ranges::fill(fleet_sums_, FleetLinks::Sums{});
  for (const AircraftLp::Arc& arc : aircraft_.lp().arcs()) {
    if (arc.flow == 0) continue;
    for (const PoolId pool : strings[arc.string].pools) {
      flown_[pool] += arc.flow;
      fleet_links_.flown()[prices_.pack_of(pool, arc.fleet)].lanes[arc.fleet.index() % kLanes] = arc.flow;
      excess[pool.index()] -= arc.flow * static_cast<float>(strings.seats(pool, arc.fleet));
    }
  }
  for (const PoolId pool : flown_.ids()) {
    flown_[pool] = strings[strings.string_of(pool)].must_fly ? 1 : std::min(flown_[pool], 1.0F);
  }
  for (const Chunk& chunk : chunks_) {
    for (const PoolId pool : flown_.ids()) {
      excess[pool.index()] += chunk.loads[pool];
      rewards_[pool] += chunk.rewards[pool];
    }
    for (const int pack : indices(fleet_sums_)) {
      fleet_sums_[pack].load += chunk.fleet_sums[pack].load;
      fleet_sums_[pack].reward += chunk.fleet_sums[pack].reward;
    }
  }
  fleet_links_.move_seat_prices(fleet_sums_, step, prices_, averaged_);
  adam(seat_moments_, prices_.seats, averaged_.seats, indices(excess), step);
}

}  // namespace skyloom::core::search
