#include "search/lagrangian/fleet_options.hpp"

#include <algorithm>

namespace skyloom::core::search {
namespace {

struct Surcharge {
  double price = 0;
  double charge = 0;

  auto operator<=>(const Surcharge&) const = default;
};

class LegPrices {
 public:
  explicit LegPrices(const PricedMarket& market)
      : pools_(market.table().legs.data()),
        links_(market.multipliers().links->of_leg.data()),
        seats_(market.multipliers().fleet_seats.data()),
        needs_(market.multipliers().fleet_needs.data()),
        packs_(market.multipliers().packs) {}

  SKYLOOM_INLINE float least_cost(Range legs, float traffic) const {
    float cost = 0;
    for (const int leg : legs) cost += least_cost(leg, traffic);
    return cost;
  }

  SKYLOOM_INLINE Surcharge cheapest(Range legs, float traffic) const {
    Surcharge sum;
    for (const int leg : legs) {
      const float least = least_cost(leg, traffic);
      Lanes prices = all_lanes(Multipliers::kBarred);
      for (const int pack : Range{0, packs_}) {
        prices = costs(leg, pack, traffic) <= least * 1.000001F ? lane_min(prices, seat_prices(leg, pack)) : prices;
      }
      const float price = min_across(prices);
      sum.price += price;
      sum.charge += least - traffic * price;
    }
    return sum;
  }

 private:
  SKYLOOM_INLINE Lanes seat_prices(int leg, int pack) const {
    return seats_[pools_[leg].index() * packs_ + pack].lanes;
  }
  SKYLOOM_INLINE Lanes costs(int leg, int pack, float traffic) const {
    return traffic * seat_prices(leg, pack) + needs_[links_[leg] * packs_ + pack].lanes;
  }
  SKYLOOM_INLINE float least_cost(int leg, float traffic) const {
    Lanes least = costs(leg, 0, traffic);
    for (const int pack : Range{1, packs_}) least = lane_min(least, costs(leg, pack, traffic));
    return min_across(least);
  }

  const PoolId* pools_;
  const int* links_;
  const LanePack* seats_;
  const LanePack* needs_;
  int packs_;
};

void keep_lower_hull(std::vector<Surcharge>& points) {
  std::sort(points.begin(), points.end());
  int kept = 0;
  for (const Surcharge next : points) {
    if (kept > 0 && next.charge >= points[kept - 1].charge) continue;
    for (; kept >= 2; --kept) {
      const Surcharge& first = points[kept - 2];
      const Surcharge& middle = points[kept - 1];
      if ((middle.charge - first.charge) * (next.price - first.price) <
          (next.charge - first.charge) * (middle.price - first.price)) {
        break;
      }
    }
    points[kept++] = next;
  }
  points.resize(kept);
}

}  // namespace

SKYLOOM_VECTORISED void choose_fleet_options(const PricedMarket& market, const MarketSummary& summary,
                                             FleetOption* plain, FleetOption* eager) {
  const LegPrices prices(market);
  const TableItinerary* itineraries = market.table().itineraries.data();
  for (const int index : Range{0, market.size()}) {
    const TablePath& path = market.path(index);
    const PricedPath& common = market.priced(index);
    // A path carries its fares from the highest down to some last one.
    float traffic = 0;
    float earned = 0;
    float best_traffic = 0;
    float best_gain = -prices.least_cost(path.legs, 0);
    for (const int itinerary : path.itineraries) {
      const float margin =
          static_cast<float>(itineraries[itinerary].fare - common.seat_price) - summary.recapture_value;
      if (margin <= 0) break;
      traffic += summary.lift * static_cast<float>(itineraries[itinerary].demand);
      earned += summary.lift * static_cast<float>(itineraries[itinerary].demand) * margin;
      const float gain = earned - prices.least_cost(path.legs, traffic);
      best_traffic = gain > best_gain ? traffic : best_traffic;
      best_gain = std::max(best_gain, gain);
    }
    const Surcharge own = prices.cheapest(path.legs, best_traffic);
    eager[index] = plain[index] = {market.surcharged(index, own.price, own.charge), best_traffic};
    if (common.best_itinerary < 0 || own.price == 0) continue;
    const float carried =
        std::max(best_traffic, summary.lift * static_cast<float>(itineraries[path.itineraries.first].demand));
    const float crowd = carried + summary.spill * static_cast<float>(itineraries[common.best_itinerary].rate);
    const Surcharge crowded = prices.cheapest(path.legs, crowd);
    eager[index] = {market.surcharged(index, crowded.price, crowded.charge), crowd};
  }
}

std::vector<PricedPath> all_fleet_options(const PricedMarket& market, int path) {
  if (!market.market().has_closed_form() || market.path(path).offer == Offered::never) return {market.priced(path)};
  const Multipliers& prices = market.multipliers();
  std::vector<Surcharge> sums(1);
  std::vector<Surcharge> longer;
  for (const int leg : market.path(path).legs) {
    longer.clear();
    for (const FleetId fleet : IdRange<FleetId>{prices.packs * kLanes}) {
      const double charge = prices.fleet_need(prices.links->of_leg[leg], fleet);
      if (charge >= Multipliers::kBarred) continue;
      const double price = prices.fleet_seat(market.table().legs[leg], fleet);
      for (const Surcharge& sum : sums) longer.push_back({sum.price + price, sum.charge + charge});
    }
    keep_lower_hull(longer);
    std::swap(sums, longer);
  }
  std::vector<PricedPath> options;
  options.reserve(sums.size());
  for (const Surcharge& sum : sums) options.push_back(market.surcharged(path, sum.price, sum.charge));
  return options;
}

}  // namespace skyloom::core::search
