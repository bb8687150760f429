#include "search/estimator/load_curve.hpp"

#include <cmath>
#include <span>

namespace skyloom::core::search {
namespace {

using FallSpan = std::span<const LoadCurve::Falls>;

struct LoadPoint {
  float load;
  float steepness;
};

SKYLOOM_INLINE LoadPoint load_after(FallSpan ramps, FallSpan logistics, float change) {
  Lanes load{};
  Lanes steepness{};
  for (const LoadCurve::Falls& ramp : ramps) {
    const Lanes position = ramp.position - ramp.slope * change;
    const Lanes carried = unit_clamp(position);
    load += ramp.height * carried;
    steepness += carried == position ? ramp.height * ramp.slope : Lanes{};
  }
  for (const LoadCurve::Falls& group : logistics) {
    const Lanes weight = lane_exp(group.position - group.slope * change);
    const Lanes others = lane_max(1 - lane_exp(group.position), all_lanes(1e-4F));
    const Lanes share = weight / (weight + others);
    load += group.height * share;
    steepness += group.height * group.slope * share * (1 - share);
  }
  return {sum_across(load), sum_across(steepness)};
}

/// Newton's method, kept within a bracket.
SKYLOOM_VECTORISED float solve_load(FallSpan ramps, FallSpan logistics, float excess, float least, float most) {
  LoadPoint point = load_after(ramps, logistics, 0);
  const float wanted = point.load - excess;
  float low = excess > 0 ? 0 : least;
  float high = excess > 0 ? most : 0;
  float change = 0;
  bool least_tried = excess > 0;
  for (int step = 0; step < 12; ++step) {
    change += (point.load - wanted) / (point.steepness + 1e-6F);
    if (change <= low && !least_tried) {
      change = low;
      least_tried = true;
    } else if (change <= low || change >= high) {
      change = (low + high) / 2;
    }
    point = load_after(ramps, logistics, change);
    if (std::abs(point.load - wanted) < 0.05F * std::abs(excess) || (change == least && point.load < wanted)) break;
    (point.load > wanted ? low : high) = change;
  }
  return change;
}

}  // namespace

float LoadCurve::change_that_sheds(float excess, float least, float most) {
  while (ramp_count_ % kLanes != 0) add_ramp(0, 0, 0);
  while (logistic_count_ % kLanes != 0) add_logistic(0, 0, 0);
  return solve_load(FallSpan(ramps_).first(ramp_count_ / kLanes), FallSpan(logistics_).first(logistic_count_ / kLanes),
                    excess, least, most);
}

}  // namespace skyloom::core::search
