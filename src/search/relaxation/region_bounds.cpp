#include "search/relaxation/region_bounds.hpp"

#include <algorithm>
#include <limits>

namespace skyloom::core {
namespace {

constexpr double kWeightSlack = 1e-11;

/// The sets that agree with `offers` and weigh between two limits.
struct Region {
  std::vector<Offer> offers;
  double least_weight = 0;
  double most_weight = std::numeric_limits<double>::infinity();
  double bound = std::numeric_limits<double>::infinity();
  double optimism = 0;  ///< Roughly how much splitting could lower the bound.
  int split_path = -1;  ///< None to split the weights.
};

/// The best fractional set that weighs at most some limit, at the lift of that limit.
struct Filling {
  double value = 0;
  double weight_price = 0;  ///< The limit's dual.
  PathTerms whole;          ///< Of the paths that it takes whole.
  int fractional = -1;
  double pool_price = 0;  ///< What its paths really give.
};

class RegionBounds {
 public:
  explicit RegionBounds(const PricedMarket& market) : market_(market), terms_(market.size()) {}

  double refine(int splits, Ticks& ticks) {
    Region whole;
    for (const int index : Range{0, market_.size()}) whole.offers.push_back(market_.path(index).offer);
    add(std::move(whole));
    const double tolerance = 1e-5 * market_.market().demand;
    for (; splits > 0 && regions_.front().optimism > tolerance; --splits) {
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
      ticks += 400 + 120.0 * market_.size();
    }
    return regions_.front().bound;
  }

 private:
  /// Sets the terms at the highest pool price that the region allows.
  void price_terms(const Region& region) {
    top_ = -1;
    pool_price_ = 0;
    for (const int index : Range{0, market_.size()}) {
      if (region.offers[index] == Offer::never || market_.priced(index).draw <= pool_price_) continue;
      top_ = index;
      pool_price_ = market_.priced(index).draw;
    }
    const DemandForm form = market_.market().form;
    const bool dropped_spill = form == DemandForm::fixed || form == DemandForm::first_order;
    fixed_ = {};
    spill_ = dropped_spill ? market_.market().demand : 0;
    for (const int index : Range{0, market_.size()}) {
      double offered = 0;
      double spilled = 0;
      for (const int slot : market_.path(index).slots) {
        const double demand = market_.table().slots[slot].demand;
        const double recaptured = market_.best_recapture(slot, pool_price_);
        offered += demand * std::max(market_.margin(slot), recaptured);
        if (dropped_spill) spilled += demand * recaptured;
        if (!dropped_spill && market_.margin(slot) < recaptured) spill_ += demand;
      }
      terms_[index] = market_.terms(index, offered, spilled, fixed_);
      if (region.offers[index] == Offer::always) fixed_.add(terms_[index]);
    }
  }

  /// Closes the paths that cannot fit, and narrows the weights to what the rest allow. False if no set is left.
  bool narrow(Region& region) const {
    double open_weight = 0;
    for (const int index : Range{0, market_.size()}) {
      if (region.offers[index] != Offer::open) continue;
      if (fixed_.weight + terms_[index].weight > region.most_weight + kWeightSlack) {
        region.offers[index] = Offer::never;
      } else {
        open_weight += terms_[index].weight;
      }
    }
    region.least_weight = std::max(region.least_weight, fixed_.weight);
    region.most_weight = std::min(region.most_weight, fixed_.weight + open_weight);
    return region.least_weight <= region.most_weight + kWeightSlack;
  }

  /// A continuous knapsack.
  Filling fill(const Region& region, double limit) {
    const double lift = market_.lift(limit);
    Filling filling{.whole = fixed_};
    order_.clear();
    for (const int index : Range{0, market_.size()}) {
      const double gain = lift * terms_[index].earning - terms_[index].charge;
      if (region.offers[index] == Offer::always)
        filling.pool_price = std::max(filling.pool_price, market_.priced(index).draw);
      if (region.offers[index] == Offer::open && gain > 0) {
        order_.emplace_back(-gain / std::max(terms_[index].weight, 1e-200), index);
      }
    }
    std::ranges::sort(order_);
    for (const auto& [loss, index] : order_) {
      filling.pool_price = std::max(filling.pool_price, market_.priced(index).draw);
      if (terms_[index].weight > 0 && filling.whole.weight + terms_[index].weight > limit + kWeightSlack) {
        filling.fractional = index;
        filling.weight_price = -loss;
        break;
      }
      filling.whole.add(terms_[index]);
    }
    filling.value = lift * filling.whole.earning - filling.whole.charge +
                    filling.weight_price * std::max(0.0, limit - filling.whole.weight);
    return filling;
  }

  void add(Region region) {
    price_terms(region);
    if (!narrow(region)) return;
    if (top_ >= 0 && region.offers[top_] == Offer::never) price_terms(region);
    const Filling light = fill(region, region.least_weight);
    const Filling heavy = fill(region, region.most_weight);
    // Between the two ends, with the dual interpolated, the Lagrangian is convex but for this (docs/search.md).
    const double bulge =
        std::max(0.0, light.weight_price - heavy.weight_price) * (region.most_weight - region.least_weight) / 4;
    const Filling& best = light.value > heavy.value ? light : heavy;
    region.bound = std::min(region.bound, best.value + bulge);

    double rounded = market_.value(best.whole);
    if (best.fractional >= 0) {
      PathTerms more = best.whole;
      more.add(terms_[best.fractional]);
      rounded = std::max(rounded, market_.value(more));
    }
    const double fraction_error = best.fractional < 0 ? 0 : best.value - rounded;
    const bool top_is_open = top_ >= 0 && region.offers[top_] == Offer::open;
    const double unearned = best.fractional == top_ ? 0.5 * pool_price_ : pool_price_ - best.pool_price;
    const double pool_error = top_is_open ? unearned * spill_ : 0;
    region.optimism = std::max({bulge, fraction_error, pool_error});
    region.split_path = region.optimism == pool_error ? top_ : region.optimism == bulge ? -1 : best.fractional;
    regions_.push_back(std::move(region));
    std::ranges::push_heap(regions_, {}, &Region::bound);
  }

  const PricedMarket& market_;
  std::vector<Region> regions_;  ///< A heap. Together they hold every set, so it is never empty.
  std::vector<std::pair<double, int>> order_;
  // Of the region in hand:
  std::vector<PathTerms> terms_;
  PathTerms fixed_;
  int top_ = -1;
  double pool_price_ = 0;
  double spill_ = 0;
};

}  // namespace

double bound_by_regions(const PricedMarket& market, int splits, Ticks& ticks) {
  return RegionBounds(market).refine(splits, ticks);
}

}  // namespace skyloom::core
