#include "scenario/edit_log.hpp"

#include <utility>

namespace skyloom::core::scenario {

void EditLog::apply(Step step) {
  if (!step.empty()) advance(std::make_shared<const Step>(std::move(step)));
}

void EditLog::advance(std::shared_ptr<const Step> step) {
  constexpr std::size_t kStepsApart = 8;
  // Each may hold a world of its own.
  constexpr std::size_t kMostKept = 4;
  Draft next = draft_;
  next.apply(*step);
  steps_.push_back(std::move(step));
  if (next.world() != draft_.world() || steps_.size() >= kept_.back().steps + kStepsApart) {
    kept_.push_back({steps_.size(), std::make_shared<const Draft>(next)});
    if (kept_.size() > kMostKept) kept_.erase(kept_.begin() + 1);
  }
  draft_ = std::move(next);
}

void EditLog::undo() {
  if (steps_.empty()) throw InputError("there is no edit to undo");
  EditLog shorter = *this;
  if (shorter.kept_.back().steps == steps_.size()) shorter.kept_.pop_back();
  shorter.draft_ = *shorter.kept_.back().draft;
  shorter.steps_.resize(shorter.kept_.back().steps);
  while (shorter.steps_.size() + 1 < steps_.size()) shorter.advance(steps_[shorter.steps_.size()]);
  *this = std::move(shorter);
}

}  // namespace skyloom::core::scenario
