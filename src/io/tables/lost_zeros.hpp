#pragma once

#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// Gives back the zeros that a spreadsheet drops from `0000011` and `0030500` in the column `days`, with a warning.
void restore_day_zeros(Table& table);

}  // namespace skyloom::core::io
