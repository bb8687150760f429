#include <fmt/core.h>

#include <algorithm>

#include "io/tables/header.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// Also where the one match is a value that every row has, as `airport` is in a list of airports and stations.
bool lacks_header(const Sheet& sheet, const Header& header) {
  if (header.matches != 1 || header.row + 1 == sheet.rows()) return header.matches == 0;
  const std::size_t position = std::ranges::min(header.positions);
  return sheet.cell(header.row + 1, position) == sheet.cell(header.row, position);
}

bool has_stand_in(const Columns& columns, const Header& header, const ColumnSpec& column) {
  return std::ranges::any_of(words(column.unless), [&](std::string_view name) {
    const auto found = std::ranges::find(columns, name, &ColumnSpec::name);
    return found != columns.end() && header.positions[static_cast<std::size_t>(found - columns.begin())] != kNoColumn;
  });
}

/// Whether the heading at `lost` has a value that the one at `won` does not.
bool says_otherwise(const Sheet& sheet, const Header& header, std::size_t won, std::size_t lost) {
  for (std::size_t row = header.row + 1; row < sheet.rows(); ++row) {
    if (!sheet.cell(row, lost).empty() && sheet.cell(row, lost) != sheet.cell(row, won)) return true;
  }
  return false;
}

}  // namespace

Diagnostics header_faults(const Sheet& sheet, const Columns& columns, const Header& header) {
  if (sheet.rows() == 0)
    return {{.file = sheet.name(), .cause = "empty file", .message = "it is empty, with no header"}};
  Diagnostics faults;
  const auto add = [&](Severity severity, std::string_view column, const char* cause, const std::string& message) {
    faults.push_back({severity, sheet.name(), sheet.row_number(header.row), std::string(column), cause, message});
  };
  const auto heading = [&](std::size_t position) { return sheet.heading(header.row, position); };
  std::vector<std::size_t> unused;
  std::vector<std::string> shown;
  for (std::size_t position = 0; position < sheet.width(header.row); ++position) {
    if (heading(position).empty() || header.slot_at(position) != kNoColumn) continue;
    unused.push_back(position);
    shown.push_back(in_quotes(heading(position)));
  }
  if (lacks_header(sheet, header)) {
    std::vector<std::string> needed;
    for (const ColumnSpec& column : columns) {
      if (column.need != Need::optional) needed.push_back(in_quotes(column.name));
    }
    add(Severity::error, "", "no header row",
        fmt::format("there is no header row that names the columns, so {} {} missing; this row has {}", some_of(needed),
                    needed.size() == 1 ? "is" : "are", some_of(shown)));
    return faults;
  }

  for (const auto& [slot, position, rule] : header.rivals) {
    const ColumnSpec& column = columns[slot];
    const std::string_view read = heading(header.positions[slot]);
    if (!column.read_only &&
        (column.named ? read == heading(position) : heading_key(read) == heading_key(heading(position)))) {
      add(Severity::error, column.name, "repeated column",
          fmt::format("the header has {} more than once; keep one", in_quotes(read)));
    } else if (!column.named && says_otherwise(sheet, header, header.positions[slot], position)) {
      add(Severity::warning, column.name, "two headers for one column",
          fmt::format("{} and {} both fit; {} is read, because {}", in_quotes(read), in_quotes(heading(position)),
                      in_quotes(read), rule));
    }
  }
  const std::string others = shown.empty() ? "" : " (headers that were not used: " + some_of(shown) + ")";
  for (std::size_t slot = 0; slot < columns.size(); ++slot) {
    const ColumnSpec& column = columns[slot];
    if (header.positions[slot] != kNoColumn || column.name == kIgnoredColumn) continue;
    const auto near = std::ranges::find_if(unused, [&](std::size_t n) { return is_near_miss(heading(n), column); });
    const std::string meant = near == unused.end() ? "" : in_quotes(heading(*near));
    if (column.named && !column.named->empty()) {
      add(Severity::error, column.name, "missing column",
          fmt::format("{} is named as the column \"{}\", but is missing, or is named twice{}", in_quotes(*column.named),
                      column.name, others));
    } else if (column.need != Need::optional && !has_stand_in(columns, header, column)) {
      add(Severity::error, column.name, "missing column",
          fmt::format("the required column \"{}\" is missing{}{}", column.name,
                      meant.empty() ? "" : fmt::format("; is {} meant to be it?", meant), others));
    } else if (!meant.empty()) {
      add(Severity::warning, column.name, "unknown column",
          fmt::format("the column {} is ignored; did you mean \"{}\"?", meant, column.name));
    }
  }
  return faults;
}

}  // namespace skyloom::core::io
