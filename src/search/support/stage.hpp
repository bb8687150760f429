#pragma once

#include <algorithm>

#include "domain/meter.hpp"

namespace skyloom::core::search {

/// A stage of the search that ends after some time or some steps, whichever comes first.
class Stage {
 public:
  /// The most progress in one step. A stall of the machine must not skip a part of the stage, so a stage with longer
  /// steps takes up to twice its time.
  static constexpr double kLongestStride = 0.015;

  Stage(const Meter& meter, double seconds, double steps = Deadline::kNever)
      : meter_(meter), began_(meter.now()), seconds_(std::max(seconds, 1e-9)), most_steps_(steps) {}

  /// Starts the next step, unless the stage is over.
  bool step() {
    const double timed = (meter_.now() - began_) / seconds_;
    progress_ = std::max({std::min(timed, progress_ + kLongestStride), timed - 1, steps_++ / most_steps_});
    return progress_ < 1 && !meter_.spent();
  }
  /// From 0 to 1.
  double progress() const { return progress_; }

 private:
  const Meter& meter_;
  double began_;
  double seconds_;
  double most_steps_;
  double steps_ = 0;
  double progress_ = 0;
};

}  // namespace skyloom::core::search
