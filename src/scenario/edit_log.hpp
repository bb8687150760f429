#pragma once

#include <memory>
#include <vector>

#include "scenario/draft.hpp"

namespace skyloom::core::scenario {

/// The steps of a scenario, and the draft that they lead to. An undo plays the steps again from one of a few drafts
/// that were kept on the way, so a long log takes little memory. A call that throws changes nothing.
class EditLog {
 public:
  explicit EditLog(Draft origin) : draft_(origin), kept_{{0, std::make_shared<const Draft>(std::move(origin))}} {}

  void apply(Step step);
  void undo();

  const Draft& draft() const { return draft_; }
  const std::vector<std::shared_ptr<const Step>>& steps() const { return steps_; }

 private:
  struct Kept {
    std::size_t steps = 0;
    std::shared_ptr<const Draft> draft;
  };

  void advance(std::shared_ptr<const Step> step);

  Draft draft_;
  std::vector<std::shared_ptr<const Step>> steps_;
  std::vector<Kept> kept_;  ///< The origin, and the latest few.
};

}  // namespace skyloom::core::scenario
