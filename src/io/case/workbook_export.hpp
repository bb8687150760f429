#pragma once

#include <optional>
#include <string>

#include "domain/case.hpp"

namespace skyloom::core::io {

/// The bytes of an `.xlsx` workbook that reads back as the case and, with a plan, as that plan too (sheet `plan`).
std::string export_workbook(const Case& airline, const std::optional<Plan>& plan);

}  // namespace skyloom::core::io
