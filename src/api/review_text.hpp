#pragma once

#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom {

/// What a table calls the result's two schedules.
core::PlanNames column_names(const core::Result& result);

// Two paragraphs of the closing table, for a result with a plan.

/// The airline's unit figures beside today's, expected where the result has those, and its routes in a line.
std::string unit_figures_text(const core::Case& airline, const core::Result& result);
std::string review_text(const core::Result& result);

}  // namespace skyloom
