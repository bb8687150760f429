#pragma once

#include <algorithm>

#include "domain/limits.hpp"

namespace skyloom::core::search {

/// Counted work. Each step charges in proportion to the time that it takes.
using Ticks = double;
inline constexpr double kSecondsInATick = 1.5e-9;

/// The time that the search plans by: the clock, or under a work limit the work counted so far.
class Meter {
 public:
  explicit Meter(const Limits& limits)
      : deadline_(limits.deadline),
        threads_(std::max(1, limits.threads)),
        counts_work_(limits.work.has_value()),
        began_(deadline_.elapsed()),
        allowed_(counts_work_ ? *limits.work / threads_ : std::min(deadline_.remaining(), kLongest)) {}

  bool counts_work() const { return counts_work_; }
  const Deadline& deadline() const { return deadline_; }
  /// Adds the work of all threads.
  void charge(Ticks ticks) { counted_ += ticks * kSecondsInATick / threads_; }

  /// A meter for one thread that goes on alone from here, and is spent `reserve` seconds sooner. `join` counts its
  /// work.
  Meter fork(double reserve) const {
    Meter own = *this;
    own.allowed_ -= reserve;
    if (!counts_work_) own.deadline_ = deadline_.leaving(reserve);
    own.threads_ = 1;
    own.forked_at_ = counted_;
    return own;
  }
  void join(const Meter& fork) { counted_ += (fork.counted_ - fork.forked_at_) / threads_; }

  double allowed() const { return allowed_; }
  double now() const { return counts_work_ ? counted_ : deadline_.elapsed() - began_; }
  double left() const { return std::max(0.0, allowed_ - now()); }
  bool spent() const { return left() <= 0 || deadline_.passed(); }

 private:
  static constexpr double kLongest = 365 * 86400.0;

  Deadline deadline_;
  int threads_;
  bool counts_work_;
  double began_;
  double allowed_;
  double counted_ = 0;
  double forked_at_ = 0;
};

/// A stage of the search that ends after some time or some steps, whichever comes first.
class Stage {
 public:
  Stage(const Meter& meter, double seconds, double steps = Deadline::kNever)
      : meter_(meter), began_(meter.now()), seconds_(std::max(seconds, 1e-9)), most_steps_(steps) {}

  /// Starts the next step, unless the stage is over.
  bool step() {
    // A stall of the machine must not skip a part of the stage, so it may take up to twice its time.
    constexpr double kLongestStride = 0.015;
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
