#include "search/lagrangian/region_bounds.hpp"

#include <algorithm>
#include <limits>

#include "search/lagrangian/fleet_options.hpp"

namespace skyloom::core::search {
namespace {

constexpr double kWeightSlack = 1e-11;

/// What a region allows one path.
struct PathDomain {
  Offered offer = Offered::open;
  Range options;  ///< Of fleets, by falling draw.
};

/// The sets that agree with `paths` and weigh between two limits.
struct Region {
  enum class Split { weight, path, top };

  std::vector<PathDomain> paths;
  double least_weight = 0;
  double most_weight = std::numeric_limits<double>::infinity();
  double bound = std::numeric_limits<double>::infinity();
  double optimism = 0;  ///< Roughly how much splitting could lower the bound.
  Split split = Split::weight;
  int split_path = -1;
};

/// The best fractional set that weighs at most some limit, at the lift of that limit.
struct Filling {
  double value = 0;
  double weight_price = 0;  ///< The limit's dual.
  PathTerms whole;          ///< Of the paths that it takes whole.
  int fractional = -1;
  PathTerms fractional_terms;
  double recapture_value = 0;  ///< What its whole paths really give.
};

class RegionBounds {
 public:
  explicit RegionBounds(const PricedMarket& market) : market_(market) {}

  double refine(int splits, Ticks& ticks) {
    Region whole;
    for (const int index : Range{0, market_.size()}) {
      const std::vector<PricedPath> options = all_fleet_options(market_, index);
      whole.paths.push_back({market_.path(index).offer, {count_of(options_), count_of(options_) + count_of(options)}});
      options_.insert(options_.end(), options.begin(), options.end());
    }
    all_options_ = whole.paths;
    terms_.resize(options_.size());
    add(std::move(whole));
    ticks += 1000.0 * market_.size();
    const double tolerance = 1e-5 * market_.market().demand;
    for (; splits > 0 && regions_.front().optimism > tolerance; --splits) {
      split_highest();
      ticks += 400 + 80.0 * market_.size() + 20.0 * count_of(options_);
    }
    return regions_.front().bound;
  }

 private:
  void split_highest() {
    std::ranges::pop_heap(regions_, {}, &Region::bound);
    Region first = std::move(regions_.back());
    regions_.pop_back();
    Region second = first;
    if (first.split == Region::Split::weight) {
      first.most_weight = second.least_weight = (first.least_weight + first.most_weight) / 2;
    } else {
      PathDomain& with = first.paths[first.split_path];
      PathDomain& without = second.paths[first.split_path];
      with.offer = Offered::always;
      if (first.split == Region::Split::top && with.options.size() > 1) {
        with.options.last = ++without.options.first;
      } else {
        without.offer = Offered::never;
      }
    }
    add(std::move(first));
    add(std::move(second));
  }

  /// Closes the paths that cannot fit, and narrows the weights to what the rest allow. False if no set is left.
  bool narrow(Region& region) const {
    double fixed_weight = 0;
    for (const int index : indices(region.paths)) {
      if (region.paths[index].offer == Offered::always) fixed_weight += market_.weight(index);
    }
    double open_weight = 0;
    for (const int index : indices(region.paths)) {
      if (region.paths[index].offer != Offered::open) continue;
      if (fixed_weight + market_.weight(index) > region.most_weight + kWeightSlack) {
        region.paths[index].offer = Offered::never;
      } else {
        open_weight += market_.weight(index);
      }
    }
    region.least_weight = std::max(region.least_weight, fixed_weight);
    region.most_weight = std::min(region.most_weight, fixed_weight + open_weight);
    return region.least_weight <= region.most_weight + kWeightSlack;
  }

  /// The path with the highest draw that the region allows, or -1.
  int top_of(const Region& region) const {
    int top = -1;
    double top_draw = 0;
    for (const int index : indices(region.paths)) {
      const double draw = options_[region.paths[index].options.first].draw;
      if (region.paths[index].offer == Offered::never || draw <= top_draw) continue;
      top = index;
      top_draw = draw;
    }
    return top;
  }

  void price_terms(double recapture_value) {
    if (recapture_value == recapture_value_) return;
    recapture_value_ = recapture_value;
    const demand::DemandForm form = market_.market().form;
    const bool dropped_spill = form == demand::DemandForm::fixed || form == demand::DemandForm::first_order;
    constant_ = {};
    for (const int index : indices(all_options_)) {
      PathTerms if_dropped;
      for (const int option : all_options_[index].options) {
        double offered = 0;
        double spilled = 0;
        for (const int itinerary : market_.path(index).itineraries) {
          const TableItinerary& row = market_.table().itineraries[itinerary];
          const double recaptured = market_.best_recapture(itinerary, recapture_value);
          offered += row.demand * std::max(row.fare - options_[option].seat_price, recaptured);
          if (dropped_spill) spilled += row.demand * recaptured;
        }
        if_dropped = {};
        terms_[option] = market_.terms(index, options_[option].charge, offered, spilled, if_dropped);
      }
      constant_.add(if_dropped);
    }
  }

  /// A continuous knapsack.
  Filling fill(const Region& region, double limit) {
    const double lift = market_.lift(limit);
    const auto gain_of = [&](int option) { return lift * terms_[option].earning - terms_[option].charge; };
    Filling filling{.whole = constant_};
    const auto take = [&](int option) {
      filling.whole.add(terms_[option]);
      filling.recapture_value = std::max(filling.recapture_value, options_[option].draw);
    };
    order_.clear();
    for (const int index : indices(region.paths)) {
      const PathDomain& path = region.paths[index];
      if (path.offer == Offered::never) continue;
      int best = path.options.first;
      for (const int option : path.options) best = gain_of(option) > gain_of(best) ? option : best;
      if (path.offer == Offered::always) {
        take(best);
      } else if (gain_of(best) > 0) {
        order_.push_back({gain_of(best) / std::max(terms_[best].weight, 1e-200), index, best});
      }
    }
    std::sort(order_.rbegin(), order_.rend());
    for (const auto& [density, index, option] : order_) {
      if (terms_[option].weight > 0 && filling.whole.weight + terms_[option].weight > limit + kWeightSlack) {
        filling.fractional = index;
        filling.fractional_terms = terms_[option];
        filling.weight_price = density;
        break;
      }
      take(option);
    }
    filling.value = lift * filling.whole.earning - filling.whole.charge +
                    filling.weight_price * std::max(0.0, limit - filling.whole.weight);
    return filling;
  }

  void add(Region region) {
    if (!narrow(region)) return;
    const int top = top_of(region);
    price_terms(top < 0 ? 0 : options_[region.paths[top].options.first].draw);
    const Filling light = fill(region, region.least_weight);
    const Filling heavy = fill(region, region.most_weight);
    // Between the two ends, with the dual interpolated, the Lagrangian is convex but for this (docs/method/bound.md).
    const double bulge =
        std::max(0.0, light.weight_price - heavy.weight_price) * (region.most_weight - region.least_weight) / 4;
    const Filling& best = light.value > heavy.value ? light : heavy;
    region.bound = std::min(region.bound, best.value + bulge);

    PathTerms more = best.whole;
    more.add(best.fractional_terms);
    const double rounded = std::max(market_.value(best.whole), market_.value(more));
    const double fraction_error = best.fractional < 0 ? 0 : best.value - rounded;
    const bool top_is_open =
        top >= 0 && (region.paths[top].offer == Offered::open || region.paths[top].options.size() > 1);
    // As a guess, this share of the market is spilled.
    constexpr double kSpilled = 0.25;
    const double recapture_error =
        top_is_open ? (recapture_value_ - best.recapture_value) * kSpilled * market_.market().demand : 0;
    region.optimism = std::max({bulge, fraction_error, recapture_error});
    using Split = Region::Split;
    region.split = region.optimism == recapture_error ? Split::top
                   : region.optimism == bulge         ? Split::weight
                                                      : Split::path;
    region.split_path = region.split == Split::top ? top : best.fractional;
    regions_.push_back(std::move(region));
    std::ranges::push_heap(regions_, {}, &Region::bound);
  }

  struct Item {
    double density = 0;
    int path = 0;
    int option = 0;

    bool operator<(const Item& other) const { return density < other.density; }
  };

  const PricedMarket& market_;
  std::vector<PricedPath> options_;
  std::vector<PathDomain> all_options_;  ///< By path.
  std::vector<Region> regions_;          ///< A heap. Together they hold every set, so it is never empty.
  std::vector<Item> order_;
  // At the recapture value that was last asked for:
  double recapture_value_ = -1;
  std::vector<PathTerms> terms_;  ///< By option.
  PathTerms constant_;
};

}  // namespace

double bound_by_regions(const PricedMarket& market, int splits, Ticks& ticks) {
  return RegionBounds(market).refine(splits, ticks);
}

}  // namespace skyloom::core::search
