#pragma once

#include <span>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// The text of `report.html`: one file that needs no other.
std::string result_page(const Case& airline, const Result& result);
std::string calibration_page(const Case& airline, const Fit& fit);
std::string comparison_page(const Case& airline, std::span<const Result> results);

}  // namespace skyloom::core::report
