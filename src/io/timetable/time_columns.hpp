#pragma once

#include <optional>

#include "domain/time.hpp"
#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// The offset from UTC of the clock that each column of times is on. None for each airport's own.
struct ColumnClocks {
  std::optional<Minutes> departure;
  std::optional<Minutes> arrival;
};

/// Goes by the headers, and else by `utc`, and warns where the table contradicts that. Leaves the times to be read in
/// `departure` and `arrival`. Where the table has them on both clocks, the others are left in the `_utc` columns.
ColumnClocks settle_clocks(Table& table, bool utc);

}  // namespace skyloom::core::io
