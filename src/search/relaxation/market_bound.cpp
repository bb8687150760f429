#include "search/relaxation/market_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace skyloom::core {
namespace {

constexpr double kNoSet = -std::numeric_limits<double>::infinity();
constexpr int kMostPathsToEnumerate = 10;

std::vector<int> open_paths(const PricedMarket& market) {
  std::vector<int> open;
  for (const int index : Range{0, market.size()}) {
    if (market.path(index).offer == Offer::open) open.push_back(index);
  }
  return open;
}

double best_of_all_sets(PricedMarket& market, const std::vector<int>& open) {
  std::vector<char> offered;
  for (const int index : Range{0, market.size()}) offered.push_back(char(market.path(index).offer == Offer::always));
  double best = kNoSet;
  for (const int set : Range{0, 1 << open.size()}) {
    for (const int bit : indices(open)) offered[open[bit]] = static_cast<char>((set >> bit) & 1);
    best = std::max(best, market.exact_value(offered.data()));
  }
  return best;
}

/// The most that a traveller spilled from the slot can earn, whatever is offered.
double best_recapture(const PricedMarket& market, int slot, double pool_price) {
  const MarketTable& table = market.table();
  for (const int listed : table.slots[slot].listed) {
    pool_price = std::max(pool_price, table.rates[listed].rate * market.margin(table.rates[listed].to));
  }
  return pool_price;
}

/// Every correction that adds travellers is taken to apply, and none that removes them.
double most_from_corrections(const PricedMarket& market, double pool_price) {
  const MarketTable& table = market.table();
  std::map<ItineraryId, double> gained;
  for (const Correction& row : table.model.markets[market.market().id].corrections) {
    gained[row.itinerary] += std::max(0.0, row.change);
  }
  double most = 0;
  for (const int slot : market.market().slots) {
    most += gained[table.slots[slot].itinerary] * std::max(market.margin(slot), best_recapture(market, slot, pool_price));
  }
  return most;
}

/// Bounds the sets of paths region by region, always splitting the region whose bound is highest.
class RegionBounds {
 public:
  explicit RegionBounds(const PricedMarket& market) : market_(market), terms_(market.size()) {}

  double refine(int splits, Ticks& ticks) {
    Region whole;
    for (const int index : Range{0, market_.size()}) whole.offers.push_back(market_.path(index).offer);
    add(std::move(whole));
    const double tolerance = 1e-6 * market_.market().demand;
    for (; splits > 0 && !regions_.empty() && regions_.front().bound > reached_ + tolerance; --splits) {
      std::ranges::pop_heap(regions_, {}, &Region::bound);
      Region first = std::move(regions_.back());
      regions_.pop_back();
      Region second = first;
      if (first.split_path >= 0) {
        first.offers[first.split_path] = Offer::always;
        second.offers[first.split_path] = Offer::never;
      } else {
        first.most_weight = second.least_weight = (first.least_weight + first.most_weight) / 2;
      }
      add(std::move(first));
      add(std::move(second));
      ticks += 200 + 50.0 * market_.size();
    }
    return regions_.empty() ? reached_ : std::max(reached_, regions_.front().bound);
  }

 private:
  /// The sets that agree with `offers` and weigh between two limits.
  struct Region {
    std::vector<Offer> offers;
    double least_weight = 0;
    double most_weight = std::numeric_limits<double>::infinity();
    double bound = 0;
    int split_path = -1;  ///< None to split the weights.
  };

  /// The best fractional set within the weights, at a fixed lift.
  struct Filling {
    PathTerms sums;
    int fractional = -1;
    double pool_price = 0;  ///< That its whole paths really give.
  };

  /// Sets the terms at the highest pool price that the region allows, and returns the path that gives it.
  int price_terms(const Region& region, PathTerms& fixed) {
    int top = -1;
    pool_price_ = 0;
    for (const int index : Range{0, market_.size()}) {
      if (region.offers[index] == Offer::never || market_.priced(index).draw <= pool_price_) continue;
      top = index;
      pool_price_ = market_.priced(index).draw;
    }
    const TableMarket& market = market_.market();
    const bool spills = market.form == DemandForm::fixed || market.form == DemandForm::first_order;
    for (const int index : Range{0, market_.size()}) {
      double offered = 0;
      double spilled = 0;
      for (const int slot : market_.path(index).slots) {
        const double recaptured = best_recapture(market_, slot, pool_price_);
        offered += market_.table().slots[slot].demand * std::max(market_.margin(slot), recaptured);
        if (spills) spilled += market_.table().slots[slot].demand * recaptured;
      }
      terms_[index] = market_.terms(index, offered, spilled, fixed);
      if (region.offers[index] == Offer::always) fixed.add(terms_[index]);
    }
    return top;
  }

  /// A continuous knapsack with a least and a most weight.
  Filling fill(const Region& region, const PathTerms& fixed, double lift) {
    Filling filling{fixed};
    order_.clear();
    for (const int index : Range{0, market_.size()}) {
      const double gain = lift * terms_[index].earning - terms_[index].charge;
      if (region.offers[index] == Offer::open) order_.emplace_back(-gain / std::max(terms_[index].weight, 1e-200), index);
      if (region.offers[index] == Offer::always) {
        filling.pool_price = std::max(filling.pool_price, market_.priced(index).draw);
      }
    }
    std::ranges::sort(order_);
    for (const auto& [loss, index] : order_) {
      const double room = (loss < 0 ? region.most_weight : region.least_weight) - filling.sums.weight;
      const double weight = terms_[index].weight;
      if (loss >= 0 && room <= kSlack) break;
      if (weight > room + kSlack && weight > 0) {
        filling.sums.add(terms_[index], std::max(0.0, room) / weight);
        filling.fractional = index;
        break;
      }
      filling.sums.add(terms_[index]);
      filling.pool_price = std::max(filling.pool_price, market_.priced(index).draw);
    }
    return filling;
  }

  void add(Region region) {
    PathTerms fixed;
    const int top = price_terms(region, fixed);
    double open_weight = 0;
    for (const int index : Range{0, market_.size()}) {
      if (region.offers[index] != Offer::open) continue;
      if (fixed.weight + terms_[index].weight > region.most_weight + kSlack) {
        region.offers[index] = Offer::never;
      } else {
        open_weight += terms_[index].weight;
      }
    }
    region.least_weight = std::max(region.least_weight, fixed.weight);
    region.most_weight = std::min(region.most_weight, fixed.weight + open_weight);
    if (region.least_weight > region.most_weight + kSlack) return;

    const double lift = market_.lift(region.least_weight);
    const Filling filling = fill(region, fixed, lift);
    region.bound = lift * filling.sums.earning - filling.sums.charge;
    if (region.bound <= reached_) return;

    // Split on whichever of three optimisms is largest: the lift, the pool's price, or a fraction of a path.
    const double lift_error = region.bound - market_.value(filling.sums);
    const double pool_error = (pool_price_ - filling.pool_price) * market_.market().demand;
    const double fraction_error = filling.fractional < 0 ? 0 : 0.1 * lift * terms_[filling.fractional].earning + kSlack;
    if (filling.fractional < 0 && pool_error <= 0) reached_ = std::max(reached_, market_.value(filling.sums));
    if (std::max(pool_error, fraction_error) > lift_error) {
      region.split_path = pool_error > fraction_error ? top : filling.fractional;
    } else {
      region.split_path = -1;
    }
    regions_.push_back(std::move(region));
    std::ranges::push_heap(regions_, {}, &Region::bound);
  }

  static constexpr double kSlack = 1e-11;

  const PricedMarket& market_;
  std::vector<PathTerms> terms_;
  std::vector<std::pair<double, int>> order_;
  std::vector<Region> regions_;
  double pool_price_ = 0;
  double reached_ = kNoSet;  ///< By a whole set. The result is never below it, so regions under it are dropped.
};

}  // namespace

double market_bound(PricedMarket& market, int splits, Ticks& ticks) {
  const std::vector<int> open = open_paths(market);
  const bool closed_form = market.market().has_closed_form();
  if (count_of(open) <= (closed_form ? 4 : kMostPathsToEnumerate)) {
    ticks += std::ldexp(20.0 * market.market().slots.size(), count_of(open));
    return best_of_all_sets(market, open);
  }
  double bound = RegionBounds(market).refine(splits, ticks);
  if (market.market().corrected) {
    double pool_price = 0;
    for (const int index : Range{0, market.size()}) pool_price = std::max(pool_price, market.priced(index).draw);
    bound += most_from_corrections(market, pool_price);
  }
  return bound;
}

}  // namespace skyloom::core
