#pragma once

#include <atomic>
#include <functional>
#include <thread>

#include "domain/case.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::solve {

/// What one exact evaluation is expected to take, from the case's size alone.
double scoring_seconds(const Case& airline);

/// The seconds to keep back from a stage, of those `wanted`. A run that is short of time does better to end a little
/// late than to have no plan to score.
double affordable_reserve(double wanted, const Deadline& deadline);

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
