#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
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

/// What a column holds. Numbers and times lend their spelling to the table's doubtful cells. Of two headings that fit,
/// a time or a duration takes the scheduled one, an id the one that tells the rows apart, and a zone the one with
/// names.
enum class Holds { text, number, time, duration, id, zone };

constexpr bool is_numeric(Holds holds) { return holds == Holds::number || holds == Holds::duration; }

/// The views must outlive the table: use literals.
struct ColumnSpec {
  std::string_view name;
  Need need = Need::optional;
  Holds holds = Holds::text;
  std::string_view aliases = {};  ///< Separated by spaces, best first, each in lower-case letters and digits alone.
  std::string_view unless = {};   ///< Columns, any one of which may stand in for this required one.
  std::string_view stems = {};    ///< For a list that may have a column for each item: `leg` takes `Leg 1` and `Leg 2`.
  bool read_only = false;         ///< It is a check on other columns, or another form of them, and is never written.
  std::optional<std::string> named = {};  ///< The heading that the user chose. If it is empty, nothing is read.
};

using Columns = std::vector<ColumnSpec>;

/// Stands in place of a column's name, for a heading that is to be left unread without a warning.
inline constexpr std::string_view kIgnoredColumn = "ignore";

/// Has `column` read from under `heading`. False if there is no such column.
bool name_column(Columns& columns, std::string_view column, std::string_view heading);

inline constexpr std::size_t kNoColumn = std::numeric_limits<std::size_t>::max();
/// How many rows of titles and notes may stand above the header.
inline constexpr std::size_t kHeaderSearchRows = 50;

struct Header {
  /// A heading that fits a column, and lost it to another.
  struct Rival {
    std::size_t slot = 0;
    std::size_t position = 0;
    const char* rule = "";  ///< Why the other won.
  };

  std::size_t row = 0;
  std::vector<std::size_t> positions;             ///< For each of the `Columns`, its place in the row or `kNoColumn`.
  std::vector<std::vector<std::size_t>> further;  ///< For each, the places of a list's later items.
  std::vector<Rival> rivals;
  int matches = 0;

  /// The slot of the column that is read from this place, or `kNoColumn`.
  std::size_t slot_at(std::size_t position) const;
};

/// The first of the top rows that names the most columns.
Header find_header(const Sheet& sheet, const Columns& columns);

/// Missing and repeated columns as errors; near misses, and two headings for one column, as warnings.
Diagnostics header_faults(const Sheet& sheet, const Columns& columns, const Header& header);

/// A heading as it is matched: folded, and without a unit that changes nothing.
std::string heading_key(std::string_view heading);
/// The `USD` of `Fare (USD)`, or nothing.
std::string_view heading_unit(std::string_view heading);
/// Whether the heading is a slip for the column's name, or has a unit that the column does not take.
bool is_near_miss(std::string_view heading, const ColumnSpec& column);

}  // namespace skyloom::core::io
