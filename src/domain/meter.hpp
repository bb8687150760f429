#pragma once

#include <algorithm>

#include "domain/limits.hpp"

namespace skyloom::core {

enum class Stop;

/// Counted work at the grain of an inner loop. Each step charges in proportion to the time that it takes.
using Ticks = double;
inline constexpr double kSecondsInATick = 1.5e-9;

/// The one ledger of a run: the work charged so far under a work limit, so that the clock decides nothing, and
/// otherwise the clock. A stage meters the limits that it was granted, and what it charges is charged to the meter that
/// granted them too. So what a stage leaves goes to the next, and what it overdraws comes out of the next.
class Meter {
 public:
  explicit Meter(const Limits& limits);

  const Limits& limits() const { return limits_; }
  const Deadline& deadline() const { return limits_.deadline; }
  bool counts_work() const { return limits_.work.has_value(); }

  /// Each adds the work of all threads.
  void charge(Ticks ticks) { charge_work(ticks * kSecondsInATick); }
  void charge_work(double units);

  /// What remains, in the limit's own unit: work if it is counted, else seconds. Infinite if there is no limit.
  double balance() const;
  /// Limits for a stage, of at most `amount` of the balance, which end `reserve` seconds before the deadline or sooner.
  /// They must not outlive this meter.
  Limits grant(double amount, double reserve = 0);

  /// These three are the seconds that all threads together plan by, and are finite.
  double allowed() const { return allowed_; }
  double now() const { return counts_work() ? counted_ : deadline().elapsed() - began_; }
  double left() const { return std::max(0.0, allowed_ - now()); }

  bool spent() const { return left() <= 0 || deadline().passed(); }
  /// Why a stage that used all it was given ended.
  Stop limit_reached() const;

  /// A meter for one thread that goes on alone from here, and is spent `reserve` seconds sooner. Its work counts
  /// elsewhere only once it is passed to `join`.
  Meter fork(double reserve) const;
  void join(const Meter& fork) { charge_work(fork.counted_ - fork.forked_at_); }

 private:
  Limits limits_;
  int threads_;
  double began_;
  double allowed_;
  double counted_ = 0;
  double forked_at_ = 0;
};

}  // namespace skyloom::core
