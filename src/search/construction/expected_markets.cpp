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
  const PoolId* legs;
  const Product* products;
  const PoolOutlook* outlooks;
  const LanePack* prices;
  int packs_per_pool;
  RouteState* states;
  FleetRevenue* revenue;
};

/// The expected state of one market.
struct MarketField {
  int top = -1;
  float recapture_value = 0;
  float second_price = 0;  ///< The recapture value without the top path.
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
      state.chance *= in.outlooks[in.legs[leg].index()].chance;
      state.price += in.outlooks[in.legs[leg].index()].price;
    }
    float draw = 0;
    for (const int n : routes[index].products)
      draw = std::max(draw, in.products[n].rate * (in.products[n].fare - state.price));
    draw *= state.chance;
    field.top = draw > field.recapture_value ? index : field.top;
    field.second_price = std::max(field.second_price, std::min(draw, field.recapture_value));
    field.recapture_value = std::max(field.recapture_value, draw);
    in.states[index] = state;
  }
  for (const int index : indices(routes)) {
    RouteState& state = in.states[index];
    for (const int n : routes[index].products) {
      const float margin = in.products[n].fare - state.price;
      state.earning += in.products[n].demand * std::max(margin, field.recapture_value);
      state.spill += in.products[n].demand * static_cast<float>(margin <= field.recapture_value);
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
  float floor = 0;     ///< The recapture value without it.
  float group = 0;     ///< The other paths' travellers whom it could recapture.
  float constant = 0;  ///< The change in the value of the other paths, less its own when dropped.
};

SKYLOOM_INLINE Cavity cavity_of(const TableMarket& market, const MarketField& field, const Route& route,
                                const RouteState& state, bool is_top) {
  const float weight = std::max(0.0F, field.weight - state.chance * route.weight);
  const float earning = std::max(0.0F, field.earning - state.chance * state.earning);
  const float spill = field.spill - state.chance * state.spill;
  const float dropped = field.dropped - (1 - state.chance) * route.demand;
  Cavity cavity{.floor = is_top ? field.second_price : field.recapture_value};
  if (market.form == demand::DemandForm::qsi) {
    const auto whole = static_cast<float>(market.rivals + market.demand);
    const float others = static_cast<float>(market.rivals) + weight + 1e-4F * whole + 1e-9F;
    cavity.lift = whole / (others + route.weight);
    cavity.constant = -cavity.lift * earning * route.weight / others;
    cavity.group = cavity.lift * spill;
  } else if (market.form == demand::DemandForm::first_order) {
    const float gained = static_cast<float>(market.lift) - weight - route.weight;
    cavity.lift = 1 + gained;
    cavity.constant = -route.weight * (earning + dropped * cavity.floor) - gained * route.demand * cavity.floor;
    cavity.group = cavity.lift * spill + gained * dropped;
  } else {
    const float spills = market.form == demand::DemandForm::fixed ? 1 : 0;
    cavity.constant = -spills * route.demand * cavity.floor;
    cavity.group = spill + spills * dropped;
  }
  return cavity;
}

SKYLOOM_INLINE void add_revenue(const FieldArrays& in, const Route& route, const Cavity& cavity, float chance,
                                const Lanes& price, FleetRevenue& revenue) {
  Lanes recapture_value = all_lanes(cavity.floor);
  Lanes rate{};
  for (const int n : route.products) {
    const Lanes draw = in.products[n].rate * (in.products[n].fare - price);
    rate = draw > recapture_value ? all_lanes(in.products[n].rate) : rate;
    recapture_value = lane_max(recapture_value, draw);
  }
  Lanes earning{};
  Lanes load{};
  for (const int n : route.products) {
    const Lanes margin = in.products[n].fare - price;
    earning += in.products[n].demand * lane_max(margin, recapture_value);
    load += in.products[n].demand * (margin > recapture_value ? all_lanes(1) : rate);
  }
  revenue.value += chance * (cavity.lift * earning + cavity.group * (recapture_value - cavity.floor) + cavity.constant);
  revenue.load += chance * (cavity.lift * load + cavity.group * rate);
}

SKYLOOM_VECTORISED void add_market_revenue(const FieldArrays& in, const TableMarket& market,
                                           std::span<const Route> routes) {
  const MarketField field = expect_market(in, routes);
  for (const int index : indices(routes)) {
    const Route& route = routes[index];
    const RouteState& state = in.states[index];
    const Cavity cavity = cavity_of(market, field, route, state, index == field.top);
    for (const int leg : route.legs) {
      const int pool = in.legs[leg].index();
      const float others_fly = state.chance / in.outlooks[pool].chance;
      if (others_fly < kUnlikely) continue;
      const float others_price = state.price - in.outlooks[pool].price;
      for (const int pack : Range{pool * in.packs_per_pool, (pool + 1) * in.packs_per_pool}) {
        add_revenue(in, route, cavity, others_fly, in.prices[pack].lanes + others_price, in.revenue[pack]);
      }
    }
  }
}

}  // namespace

ExpectedMarkets::ExpectedMarkets(const MarketTable& table, Range markets, int packs_per_pool, int pools)
    : table_(table),
      markets_(markets),
      packs_per_pool_(packs_per_pool),
      revenue_(static_cast<std::size_t>(pools) * packs_per_pool) {
  for (const int index : markets) {
    const TableMarket& market = table.markets[TableMarketId{index}];
    states_.resize(std::max(count_of(states_), market.paths.size()));
    for (const int path : market.paths) {
      const TablePath& row = table.paths[path];
      routes_.push_back({row.legs,
                         {count_of(products_), count_of(products_) + row.itineraries.size()},
                         float(row.demand),
                         static_cast<float>(market.form == demand::DemandForm::qsi ? row.demand : row.lift)});
      for (const int itinerary : row.itineraries) {
        products_.push_back({float(table.itineraries[itinerary].fare), float(table.itineraries[itinerary].demand),
                             float(table.itineraries[itinerary].rate)});
      }
    }
  }
}

void ExpectedMarkets::evaluate(const std::vector<PoolOutlook>& outlooks, const std::vector<LanePack>& prices) {
  std::ranges::fill(revenue_, FleetRevenue{});
  const FieldArrays arrays{table_.legs.data(), products_.data(), outlooks.data(), prices.data(),
                           packs_per_pool_,    states_.data(),   revenue_.data()};
  std::span<const Route> routes = routes_;
  for (const int index : markets_) {
    const TableMarket& market = table_.markets[TableMarketId{index}];
    add_market_revenue(arrays, market, routes.first(market.paths.size()));
    routes = routes.subspan(market.paths.size());
  }
}

}  // namespace skyloom::core::search
