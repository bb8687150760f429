#pragma once

#include "domain/case_data.hpp"
#include "scenario/edit.hpp"

namespace skyloom::core::scenario {

/// Whether the edit changes a case in place: costs, fuel, demand, fares, or the removal of flights.
bool edits_in_place(const Edit& edit);

void edit_in_place(const Edit& edit, CaseData& data);

}  // namespace skyloom::core::scenario
