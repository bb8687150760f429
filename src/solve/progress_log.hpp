#pragma once

#include <functional>
#include <vector>

#include "domain/limits.hpp"

namespace skyloom::core::solve {

/// Passes progress to the caller, on one clock, and keeps a trace of it for the result.
class ProgressLog {
 public:
  explicit ProgressLog(const Limits& limits) : clock_(limits.deadline), on_progress_(limits.on_progress) {}

  void add(Progress progress);
  const std::vector<Progress>& trace() const { return trace_; }

 private:
  Deadline clock_;
  std::function<void(const Progress&)> on_progress_;
  std::vector<Progress> trace_;
};

/// The limits, with each report passed through `edit` first.
Limits relabelled(Limits limits, std::function<void(Progress&)> edit);

}  // namespace skyloom::core::solve
