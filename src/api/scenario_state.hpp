#pragma once

#include <future>
#include <string>

#include "scenario/edit_log.hpp"
#include "scenario/standing.hpp"
#include "skyloom/scenario.hpp"

namespace skyloom {

struct Scenario::State {
  Case original;
  std::string name;
  core::scenario::EditLog log;
  core::Diagnostics warnings;  ///< Of reading its file, and of taking up the case.
  /// Found when it is first asked for, so a scenario that is only solved or exported is never scored.
  std::shared_future<core::scenario::Standing> standing;
};

}  // namespace skyloom
