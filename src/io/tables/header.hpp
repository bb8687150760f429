#pragma once

#include <cstddef>
#include <limits>
#include <string_view>
#include <vector>

#include "domain/diagnostics.hpp"
#include "io/tables/sheet.hpp"

namespace skyloom::core::io {

enum class Need {
  optional,
  column,    ///< The column must be there, but its cells may be blank.
  required,  ///< Every cell must have a value.
};

/// What a column holds. Numbers and times lend their spelling to the table's doubtful cells.
enum class Holds { text, number, time };

/// The views must outlive the table: use literals.
struct ColumnSpec {
  std::string_view name;
  Need need = Need::optional;
  Holds holds = Holds::text;
  std::string_view aliases = {};  ///< Separated by spaces, best first, each in lower-case letters and digits alone.
};

using Columns = std::vector<ColumnSpec>;

inline constexpr std::size_t kNoColumn = std::numeric_limits<std::size_t>::max();
/// How many rows of titles and notes may stand above the header.
inline constexpr std::size_t kHeaderSearchRows = 50;

struct Header {
  std::size_t row = 0;
  std::vector<std::size_t> positions;  ///< For each of the `Columns`, its place in the row or `kNoColumn`.
  int matches = 0;
};

/// The first of the top rows that names the most columns.
Header find_header(const Sheet& sheet, const Columns& columns);

/// Missing and repeated columns as errors, near misses as warnings.
Diagnostics header_faults(const Sheet& sheet, const Columns& columns, const Header& header);

}  // namespace skyloom::core::io
