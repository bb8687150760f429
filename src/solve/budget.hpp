#pragma once

#include <atomic>
#include <functional>
#include <thread>
#include <utility>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::solve {

/// Shares limits among stages: units of work if there is a work limit, so that the clock decides nothing, else seconds.
class Budget {
 public:
  explicit Budget(Limits limits) : limits_(std::move(limits)) {}

  /// Infinite if there is no limit.
  double left() const { return limits_.work.value_or(limits_.deadline.remaining()); }
  bool spent() const { return limits_.deadline.passed() || left() <= 0; }
  bool counts_work() const { return limits_.work.has_value(); }
  const Limits& limits() const { return limits_; }

  /// Limits of at most `amount`, which end `reserve` seconds before the deadline or sooner. Work is spent as it is
  /// taken, whereas seconds that a stage leaves go to the next.
  Limits take(double amount, double reserve = 0);
  /// Takes back half the work of a stage that finished early. What it really used is not known without the clock.
  void refund(const Limits& taken);
  /// Why a stage that used all it was given ended.
  Stop limit_reached() const;

 private:
  Limits limits_;
};

/// What one exact evaluation is expected to take, from the case's size alone.
double scoring_seconds(const Case& airline);

/// A deadline that also ends when `stop` is called, or when `give_up`, which is asked on another thread, says so.
class StoppableDeadline {
 public:
  explicit StoppableDeadline(const Deadline& outer, std::function<bool()> give_up = {});

  const Deadline& deadline() const { return deadline_; }
  void stop() { stopped_ = true; }

 private:
  std::atomic<bool> stopped_;
  Deadline deadline_;
  std::jthread watcher_;
};

}  // namespace skyloom::core::solve
