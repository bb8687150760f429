#pragma once

#include <vector>

#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// A cheap model of how one flight's load falls as its price rises, which guides the estimator's steps.
class LoadCurve {
 public:
  /// Eight falls in load, each of `height` travellers. `position` is how far past its middle the price now is, in
  /// units that a rise in price lowers at `slope`.
  struct alignas(32) Falls {
    Lanes height;
    Lanes position;
    Lanes slope;
  };

  explicit LoadCurve(int most_falls) : ramps_(most_falls / kLanes + 1), logistics_(most_falls / kLanes + 1) {}

  void clear() { ramp_count_ = logistic_count_ = 0; }
  /// An itinerary's own travellers, who are spilled across the band. `position` runs from 1 to 0.
  void add_ramp(float height, float position, float slope) { add(ramps_, ramp_count_++, height, position, slope); }
  /// A market's recaptured travellers. `position` is the logarithm of the flight's share of them.
  void add_logistic(float height, float position, float slope) {
    add(logistics_, logistic_count_++, height, position, slope);
  }

  /// The change of price, from `least` to `most`, that sheds `excess` travellers.
  float change_that_sheds(float excess, float least, float most);

 private:
  static void add(std::vector<Falls>& falls, int at, float height, float position, float slope) {
    Falls& pack = falls[static_cast<unsigned>(at) / kLanes];
    const unsigned lane = static_cast<unsigned>(at) % kLanes;
    pack.height[lane] = height;
    pack.position[lane] = position;
    pack.slope[lane] = slope;
  }

  std::vector<Falls> ramps_;
  std::vector<Falls> logistics_;
  int ramp_count_ = 0;
  int logistic_count_ = 0;
};

}  // namespace skyloom::core::search
