#pragma once

#include <optional>

#include "domain/case_data.hpp"
#include "io/tables/table.hpp"

// What a row's `block` or `block_hours` says of its leg.
namespace skyloom::core::io {

std::optional<Minutes> stated_block(const TableRow& row);

/// Whether the row states a block time that cannot be read as `block`. Records no fault.
bool contradicts_block(const TableRow& row, Minutes block);

double kilometres_apart(const Coordinates& a, const Coordinates& b);

/// Why no aircraft takes that long between the two, or nothing.
std::string absurd_block(const Airport& origin, const Airport& destination, Minutes block, bool has_day_offset);

}  // namespace skyloom::core::io
