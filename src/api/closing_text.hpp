#pragma once

#include <span>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom {

/// The outcome, the plan beside today's, and then whichever apply of: bound, risk, rules, faults and notes.
std::string closing_text(const core::Case& airline, const core::Result& result);

/// A column for today's schedule and for each model, in the terms of the paper's tables.
std::string comparison_text(const core::Case& airline, std::span<const core::Result> results);

}  // namespace skyloom
