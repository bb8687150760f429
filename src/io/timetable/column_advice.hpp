#pragma once

#include <vector>

#include "io/timetable/timetable_rows.hpp"

// What to tell a user whose headers were not understood.
namespace skyloom::core::io {

/// Warns of each unread column that may matter, with the option that reads it. `rows` are those of the table.
void warn_of_unread_columns(const Table& table, const std::vector<TimetableRow>& rows);

/// Adds to each fault that a wrong choice of header may explain the option that mends it.
void add_column_advice(const Table& table, Diagnostics& faults);

}  // namespace skyloom::core::io
