#pragma once

#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// The bytes of `result.xlsx`. With no plan it has only the summary.
std::string result_workbook(const Case& airline, const Result& result);

}  // namespace skyloom::core::report
