#pragma once

#include <cstdint>
#include <unordered_set>

#include "domain/meter.hpp"
#include "search/params.hpp"
#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {

/// Reactive reheating. The cooling is tuned for large airlines, and is too cold to leave a small one's local optimum.
/// A chain that is found at a plan where it was found before is trapped, and gets one hot round, hotter each time.
class Reheating {
 public:
  Reheating(const ReheatingParams& params, const Scale& scale, int strings)
      : params_(params),
        hottest_(params.most_temperature * scale.flight),
        interval_(params.interval * strings / kSecondsInATick) {}

  /// Between two looks at the chain, so no round should be longer.
  double interval_seconds() const { return interval_ * kSecondsInATick; }
  bool has_reheated() const { return has_reheated_; }

  /// For the next round of a chain that is at `plan` after this much work, where the cooling gives `usual`.
  double temperature(const Assignment& plan, Ticks work, double progress, double usual);

 private:
  const ReheatingParams& params_;
  double hottest_;
  Ticks interval_;
  Ticks next_look_ = 0;
  std::unordered_set<std::uint64_t> seen_;  ///< Hashes of plans.
  double last_reheat_ = 0;                  ///< Zero once the chain has found a new plan.
  bool is_hot_ = false;
  bool has_reheated_ = false;
};

}  // namespace skyloom::core::search
