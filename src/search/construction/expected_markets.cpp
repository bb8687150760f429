#include "search/construction/expected_markets.hpp"

#include <algorithm>
#include <span>

namespace skyloom::core::search {
namespace {

using Product = ExpectedMarkets::Product;
using Route = ExpectedMarkets::Route;
using RouteState = ExpectedMarkets::RouteState;

constexpr float kUnlikely = 0.01F;

struct FieldArrays {
  const int* legs;
  const Product* products;
  const FlightOutlook* outlooks;
  const LaneBlock* prices;
  int blocks_per_flight;
  RouteState* states;
  FleetTakings* takings;
};

/// The expected state of one market.
struct MarketField {
  int top = -1;
  float pool_price = 0;
  float second_price = 0;  ///< The pool's price without the top path.
  float weight = 0;
  float earning = 0;
  float spill = 0;
  float dropped = 0;  ///< The stated demand of the paths that are not offered.
};

SKYLOOM_INLINE MarketField expect_market(const FieldArrays& in, std::span<const Route> routes) {
  MarketField field;
  for (const int index : indices(routes)) {
    RouteState state{.chance = 1};
    for (const int leg : routes[index].legs) {
      state.chance *= in.outlooks[in.legs[leg]].chance;
      state.price += in.outlooks[in.legs[leg]].price;
    }
    float draw = 0;
    for (const int n : routes[index].products)
      draw = std::max(draw, in.products[n].rate * (in.products[n].fare - state.price));
    draw *= state.chance;
    field.top = draw > field.pool_price ? index : field.top;
    field.second_price = std::max(field.second_price, std::min(draw, field.pool_price));
    field.pool_price = std::max(field.pool_price, draw);
    in.states[index] = state;
  }
  for (const int index : indices(routes)) {
    RouteState& state = in.states[index];
    for (const int n : routes[index].products) {
      const float margin = in.products[n].fare - state.price;
      state.earning += in.products[n].demand * std::max(margin, field.pool_price);
      state.spill += in.products[n].demand * static_cast<float>(margin <= field.pool_price);
    }
    field.weight += state.chance * routes[index].weight;
    field.earning += state.chance * state.earning;
    field.spill += state.chance * state.spill;
    field.dropped += (1 - state.chance) * routes[index].demand;
  }
  return field;
}

/// What offering one path does to its market, the others being at their means.
struct Cavity {
  float lift = 1;
  float floor = 0;     ///< The pool's price without it.
  float pool = 0;      ///< The other paths' travellers whom it could recapture.
  float constant = 0;  ///< The change in the value of the other paths, less its own when dropped.
};

SKYLOOM_INLINE Cavity cavity_of(const TableMarket& market, const MarketField& field, const Route& route,
                                const RouteState& state, bool is_top) {
  const float weight = std::max(0.0F, field.weight - state.chance * route.weight);
  const float earning = std::max(0.0F, field.earning - state.chance * state.earning);
  const float spill = field.spill - state.chance * state.spill;
  const float dropped = field.dropped - (1 - state.chance) * route.demand;
  Cavity cavity{.floor = is_top ? field.second_price : field.pool_price};
  if (market.form == demand::DemandForm::qsi) {
    const auto whole = static_cast<float>(market.rivals + market.demand);
    const float others = static_cast<float>(market.rivals) + weight + 1e-4F * whole + 1e-9F;
    cavity.lift = whole / (others + route.weight);
    cavity.constant = -cavity.lift * earning * route.weight / others;
    cavity.pool = cavity.lift * spill;
  } else if (market.form == demand::DemandForm::first_order) {
    const float gained = static_cast<float>(market.lift) - weight - route.weight;
    cavity.lift = 1 + gained;
    cavity.constant = -route.weight * (earning + dropped * cavity.floor) - gained * route.demand * cavity.floor;
    cavity.pool = cavity.lift * spill + gained * dropped;
  } else {
    const float spills = market.form == demand::DemandForm::fixed ? 1 : 0;
    cavity.constant = -spills * route.demand * cavity.floor;
    cavity.pool = spill + spills * dropped;
  }
  return cavity;
}

SKYLOOM_INLINE void add_takings(const FieldArrays& in, const Route& route, const Cavity& cavity, float chance,
                                const Lanes& price, FleetTakings& takings) {
  Lanes pool_price = all_lanes(cavity.floor);
  Lanes rate{};
  for (const int n : route.products) {
    const Lanes draw = in.products[n].rate * (in.products[n].fare - price);
    rate = draw > pool_price ? all_lanes(in.products[n].rate) : rate;
    pool_price = lane_max(pool_price, draw);
  }
  Lanes earning{};
  Lanes load{};
  for (const int n : route.products) {
    const Lanes margin = in.products[n].fare - price;
    earning += in.products[n].demand * lane_max(margin, pool_price);
    load += in.products[n].demand * (margin > pool_price ? all_lanes(1) : rate);
  }
  takings.value += chance * (cavity.lift * earning + cavity.pool * (pool_price - cavity.floor) + cavity.constant);
  takings.load += chance * (cavity.lift * load + cavity.pool * rate);
}

SKYLOOM_VECTORISED void add_market_takings(const FieldArrays& in, const TableMarket& market,
                                           std::span<const Route> routes) {
  const MarketField field = expect_market(in, routes);
  for (const int index : indices(routes)) {
    const Route& route = routes[index];
    const RouteState& state = in.states[index];
    const Cavity cavity = cavity_of(market, field, route, state, index == field.top);
    for (const int leg : route.legs) {
      const int flight = in.legs[leg];
      const float others_fly = state.chance / in.outlooks[flight].chance;
      if (others_fly < kUnlikely) continue;
      const float others_price = state.price - in.outlooks[flight].price;
      for (const int block : Range{flight * in.blocks_per_flight, (flight + 1) * in.blocks_per_flight}) {
        add_takings(in, route, cavity, others_fly, in.prices[block].lanes + others_price, in.takings[block]);
      }
    }
  }
}

}  // namespace

ExpectedMarkets::ExpectedMarkets(const MarketTable& table, Range markets, int blocks_per_flight, int flights)
    : table_(table),
      markets_(markets),
      blocks_per_flight_(blocks_per_flight),
      takings_(static_cast<std::size_t>(flights) * blocks_per_flight) {
  for (const int index : markets) {
    const TableMarket& market = table.markets[index];
    states_.resize(std::max(count_of(states_), market.paths.size()));
    for (const int path : market.paths) {
      const TablePath& row = table.paths[path];
      routes_.push_back({row.legs,
                         {count_of(products_), count_of(products_) + row.slots.size()},
                         float(row.demand),
                         static_cast<float>(market.form == demand::DemandForm::qsi ? row.demand : row.lift)});
      for (const int slot : row.slots) {
        products_.push_back(
            {float(table.slots[slot].fare), float(table.slots[slot].demand), float(table.slots[slot].rate)});
      }
    }
  }
}

void ExpectedMarkets::evaluate(const std::vector<FlightOutlook>& outlooks, const std::vector<LaneBlock>& prices) {
  std::ranges::fill(takings_, FleetTakings{});
  const FieldArrays arrays{table_.legs.data(), products_.data(), outlooks.data(), prices.data(),
                           blocks_per_flight_, states_.data(),   takings_.data()};
  std::span<const Route> routes = routes_;
  for (const int index : markets_) {
    const TableMarket& market = table_.markets[index];
    add_market_takings(arrays, market, routes.first(market.paths.size()));
    routes = routes.subspan(market.paths.size());
  }
}

}  // namespace skyloom::core::search
