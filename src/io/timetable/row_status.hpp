#pragma once

#include <string_view>

#include "io/tables/table.hpp"

// Whether a timetable's row says that it is not flown.
namespace skyloom::core::io {

/// Whether the cell starts with a word such as `Cancelled`, `CNL` or `annulé`.
bool says_cancelled(std::string_view cell);

/// By its `status`, `skip_if` or `only_if`.
bool is_called_off(const TableRow& row);

/// Whether its `status` says neither that it is flown nor that it is not.
bool has_unknown_status(const TableRow& row);

}  // namespace skyloom::core::io
