#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>

namespace skyloom::core {

/// When work must stop: at a time, or when the caller raises a flag. The default never stops.
class Deadline {
 public:
  static constexpr double kNever = std::numeric_limits<double>::infinity();

  Deadline() = default;
  explicit Deadline(double seconds, const std::atomic<bool>* interrupt = nullptr)
      : end_(seconds), interrupt_(interrupt) {}

  /// Seconds since the first deadline of this family was made.
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  double remaining() const { return std::max(0.0, end_ - elapsed()); }
  bool interrupted() const { return interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed); }
  bool passed() const { return interrupted() || elapsed() >= end_; }

  /// Ends `seconds` from now, or with this one if that is sooner.
  Deadline within(double seconds) const { return ending_at(std::min(end_, elapsed() + seconds)); }
  /// Ends `seconds` before this one.
  Deadline leaving(double seconds) const { return ending_at(end_ - seconds); }

 private:
  using Clock = std::chrono::steady_clock;

  Deadline ending_at(double end) const {
    Deadline copy = *this;
    copy.end_ = end;
    return copy;
  }

  Clock::time_point start_ = Clock::now();
  double end_ = kNever;
  const std::atomic<bool>* interrupt_ = nullptr;
};

struct Progress {
  double seconds = 0;
  std::string stage;
  std::optional<double> objective;  ///< Of the best plan so far. During the search it is an estimate.
  std::optional<double> bound;
};

class Meter;

/// What a caller allows an optimiser.
struct Limits {
  Deadline deadline;
  /// In units of about one second on one thread. With it, no decision depends on the clock unless the deadline passes.
  std::optional<double> work;
  double gap = 0;  ///< Stop once (bound - objective) / |objective| is proven to be at most this.
  int threads = 1;
  std::uint64_t seed = 0;
  std::function<void(const Progress&)> on_progress;  ///< May be empty. Called on the caller's thread only.
  /// The meter that granted `work`, and is charged for it. Stages with a payer take turns, so it needs no lock.
  Meter* payer = nullptr;
};

}  // namespace skyloom::core
