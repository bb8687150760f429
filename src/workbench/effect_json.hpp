#pragma once

#include "skyloom/scenario.hpp"
#include "workbench/message.hpp"

namespace skyloom::workbench {

/// The totals of what an edit moved, and the largest few connections and markets.
Json effect_json(const Effect& effect);

/// Each as one line, with its place in its file.
Json diagnostic_lines(const std::vector<Diagnostic>& diagnostics);

}  // namespace skyloom::workbench
