#include "solve/progress_log.hpp"

#include <cstddef>
#include <utility>

namespace skyloom::core::solve {

void ProgressLog::add(Progress progress) {
  constexpr std::size_t kLongestTrace = 1000;
  progress.seconds = clock_.elapsed();
  if (on_progress_) on_progress_(progress);
  if (!trace_.empty()) {
    const Progress& last = trace_.back();
    if (last.stage == progress.stage && last.objective == progress.objective && last.bound == progress.bound) return;
  }
  if (trace_.size() == kLongestTrace) {
    for (std::size_t kept = 1; kept < kLongestTrace / 2; ++kept) trace_[kept] = trace_[2 * kept];
    trace_.resize(kLongestTrace / 2);
  }
  trace_.push_back(std::move(progress));
}

Limits relabelled(Limits limits, std::function<void(Progress&)> edit) {
  if (!limits.on_progress) return limits;
  limits.on_progress = [report = limits.on_progress, edit = std::move(edit)](Progress progress) {
    edit(progress);
    report(progress);
  };
  return limits;
}

}  // namespace skyloom::core::solve
