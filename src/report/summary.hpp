#pragma once

#include <span>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// The text of `summary.json`. Every key is always there, and null where it does not apply.
std::string summary_json(const Case& airline, const Result& result);
/// The same on one line, for the page.
std::string compact_summary_json(const Case& airline, const Result& result);

/// The summaries of a comparison, in order, under `models`.
std::string comparison_summary_json(const Case& airline, std::span<const Result> results);

}  // namespace skyloom::core::report
