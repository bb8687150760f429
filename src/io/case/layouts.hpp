#pragma once

#include <string_view>

#include "io/case/calendar.hpp"

// Tables that say what a clean one does, in another shape.
namespace skyloom::core::io {

/// Starts the name of a column that holds one fleet's costs. The fleet's name follows.
inline constexpr std::string_view kFleetCostColumn = "cost of ";

/// Whether an unread column of `table` is headed by the name of a fleet.
bool has_fleet_columns(const Table& table, const CaseTables& tables);

/// Gives an id to each leg of a shared flight number and to each market without one, and takes the fleets' cost
/// columns.
void settle_layouts(CaseTables& tables);

}  // namespace skyloom::core::io
