#pragma once

#include <optional>

#include "io/tables/table.hpp"

// What a row's `block` or `block_hours` says of its leg.
namespace skyloom::core::io {

std::optional<Minutes> stated_block(const TableRow& row);

/// Whether the row states a block time that cannot be read as `block`. Records no fault.
bool contradicts_block(const TableRow& row, Minutes block);

}  // namespace skyloom::core::io
