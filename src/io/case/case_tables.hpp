#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/tables/header.hpp"

namespace skyloom::core::io {

/// Under `locked_fleet`, for a flight that no plan may fly.
inline constexpr std::string_view kLockedOut = "not flown";

struct TableFormat {
  std::string_view name;  ///< The file's name without its extension, or the sheet's.
  Columns columns;
};

/// Every table that a case may have, in the order of a workbook's sheets. The last, `case`, stands for `case.toml`.
const std::vector<TableFormat>& case_tables();
const Columns& columns_of(std::string_view table);
const Columns& plan_columns();

/// The table of which this is the name, in the singular too, or another usual one: `fleets` for `Aircraft`.
std::optional<std::string_view> table_meant_by(std::string_view name);

/// The table that a file of a case's folder holds: `flights` for `flights.csv`, `Flights.TSV` or `flights.xlsx`.
std::optional<std::string_view> table_in_file(std::string_view file_name);

}  // namespace skyloom::core::io
