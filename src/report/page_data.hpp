#pragma once

#include <span>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// What the page shows beside the summary, as JSON. `web/src/data/types.ts` describes its shape.
std::string result_page_data(const Case& airline, const Result& result);
std::string calibration_page_data(const Case& airline, const Fit& fit);
std::string comparison_page_data(const Case& airline, std::span<const Result> results);

}  // namespace skyloom::core::report
