#include "search/estimator/revenue_curve.hpp"

#include <span>

namespace skyloom::core::search {
namespace {

constexpr int kCurveCuts = 5;

struct CurveView {
  std::span<const RevenueCurve::SpillGroup> groups;
  const RevenueCurve::Entry* outlets;
  const RevenueCurve::Entry* own;
  const RevenueCurve::Entry* others;
};

struct alignas(32) Tangent {
  Lanes price;
  Lanes value;
  Lanes slope;
};

SKYLOOM_INLINE Tangent tangent_at(const CurveView& curve, const Lanes& seats, const Lanes& price) {
  Tangent tangent{price, seats * price, seats};
  int outlet = 0;
  int own = 0;
  int other = 0;
  for (const RevenueCurve::SpillGroup& group : curve.groups) {
    Lanes recapture_value = all_lanes(group.floor);
    Lanes rate{};
    for (; outlet < group.outlets_end; ++outlet) {
      const Lanes draw = curve.outlets[outlet].amount * (curve.outlets[outlet].margin - price);
      rate = draw > recapture_value ? all_lanes(curve.outlets[outlet].amount) : rate;
      recapture_value = lane_max(recapture_value, draw);
    }
    Lanes value = group.spill * recapture_value;
    Lanes load = group.spill * rate;
    for (; own < group.own_end; ++own) {
      const Lanes margin = curve.own[own].margin - price;
      value += curve.own[own].amount * lane_max(margin, recapture_value);
      load += curve.own[own].amount * (margin > recapture_value ? all_lanes(1) : rate);
    }
    for (; other < group.others_end; ++other) {
      const Lanes margin = all_lanes(curve.others[other].margin);
      value += curve.others[other].amount * lane_max(margin, recapture_value);
      load += curve.others[other].amount * (margin > recapture_value ? Lanes{} : rate);
    }
    tangent.value += value;
    tangent.slope -= load;
  }
  return tangent;
}

SKYLOOM_INLINE void replace_where(Tangent& kept, const LaneMask& mask, const Tangent& found) {
  kept.price = mask ? found.price : kept.price;
  kept.value = mask ? found.value : kept.value;
  kept.slope = mask ? found.slope : kept.slope;
}

/// Kelley's cutting planes, which suit a convex curve with a few sharp corners.
SKYLOOM_VECTORISED void lowest_point(const CurveView& curve, const LanePack& seats, float top,
                                     RevenueCurve::Optimum& best) {
  Tangent low = tangent_at(curve, seats.lanes, Lanes{});
  Tangent high = tangent_at(curve, seats.lanes, all_lanes(top));
  best = {low.value, low.price};
  for (int cut = 0; cut < kCurveCuts; ++cut) {
    const Lanes gap = low.value - high.value + high.slope * (high.price - low.price);
    const Lanes meeting = low.price + gap / lane_max(high.slope - low.slope, all_lanes(1e-6F));
    const Tangent found = tangent_at(curve, seats.lanes, lane_min(lane_max(meeting, low.price), high.price));
    best.price = found.value < best.value ? found.price : best.price;
    best.value = lane_min(best.value, found.value);
    replace_where(low, found.slope < 0, found);
    replace_where(high, found.slope >= 0, found);
  }
}

}  // namespace

void RevenueCurve::clear() {
  groups_.clear();
  outlets_.clear();
  own_.clear();
  others_.clear();
  top_margin_ = 0;
}

RevenueCurve::Optimum RevenueCurve::minimise(const LanePack& seats, Ticks& ticks) const {
  Optimum best{};
  lowest_point({groups_, outlets_.data(), own_.data(), others_.data()}, seats, top_margin_, best);
  ticks += (kCurveCuts + 2) * (20 + 3.0 * count_of(groups_) + count_of(outlets_) + count_of(own_) + count_of(others_));
  return best;
}

}  // namespace skyloom::core::search
