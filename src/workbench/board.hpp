#pragma once

#include "api/scenario_state.hpp"
#include "api/state.hpp"
#include "workbench/message.hpp"

namespace skyloom::workbench {

inline const core::scenario::Standing& standing_of(const Scenario& scenario) {
  return Access::state(scenario).standing.get();
}

/// All that the page shows of a scenario, from the evaluation that it already has. web/src/workbench/data/wire.ts has
/// the shape.
Json board_of(const Scenario& scenario);

/// What turns one board into the next: the parts that differ, and of a list just the rows that do.
Json board_patch(const Json& before, const Json& after);

}  // namespace skyloom::workbench
