#include "io/tables/header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "io/tables/cell_values.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::size_t kLongestHeading = 100;

/// Only units that leave a value's meaning alone: `Departure (UTC)` and `Turn (hours)` are other columns.
bool is_harmless_unit(std::string_view unit) {
  static const auto kUnits = words("local lt localtime hhmm min mins minutes pax passengers iata deg degrees optional");
  return is_currency(unit) || std::ranges::find(kUnits, folded(unit)) != kUnits.end();
}

std::string_view before_bracket(std::string_view heading) { return heading.substr(0, heading.find_first_of("([")); }

std::string heading_key(std::string_view heading) {
  if (heading.size() > kLongestHeading) return {};
  const std::string_view name = before_bracket(heading);
  std::string_view unit = heading.substr(name.size());
  const bool bracketed = unit.size() > 2 && (unit.back() == ')' || unit.back() == ']');
  if (bracketed) unit = trimmed(unit.substr(1, unit.size() - 2));
  // A percent sign changes the meaning, and would vanish in folding.
  if (heading.find('%') != std::string_view::npos) return folded(heading) + "%";
  return folded(bracketed && is_harmless_unit(unit) ? name : heading);
}

std::vector<std::string> heading_keys(const Sheet& sheet, std::size_t row) {
  std::vector<std::string> keys;
  keys.reserve(sheet.width(row));
  for (std::size_t n = 0; n < sheet.width(row); ++n) keys.push_back(heading_key(sheet.cell(row, n)));
  return keys;
}

Header match_row(const Sheet& sheet, std::size_t row, const Columns& columns) {
  Header header{row, std::vector<std::size_t>(columns.size(), kNoColumn)};
  std::vector<std::string> keys = heading_keys(sheet, row);
  const auto claim = [&](std::size_t slot, std::string_view key) {
    const auto found = std::ranges::find(keys, key);
    if (header.positions[slot] != kNoColumn || found == keys.end()) return;
    header.positions[slot] = static_cast<std::size_t>(found - keys.begin());
    ++header.matches;
    found->clear();
  };
  for (std::size_t slot = 0; slot < columns.size(); ++slot) claim(slot, folded(columns[slot].name));
  for (std::size_t slot = 0; slot < columns.size(); ++slot) {
    for (const std::string_view alias : words(columns[slot].aliases)) claim(slot, alias);
  }
  return header;
}

bool is_near_miss(std::string_view heading, const ColumnSpec& column) {
  const std::string name = folded(column.name);
  const std::string typed = folded(before_bracket(heading));
  const auto aliases = words(column.aliases);
  return likeness(typed, name).near || std::ranges::find(aliases, typed) != aliases.end();
}

}  // namespace

Header find_header(const Sheet& sheet, const Columns& columns) {
  Header best{0, std::vector<std::size_t>(columns.size(), kNoColumn)};
  for (std::size_t row = 0; row < std::min(sheet.rows(), kHeaderSearchRows); ++row) {
    Header header = match_row(sheet, row, columns);
    if (header.matches > best.matches) best = std::move(header);
  }
  return best;
}

Diagnostics header_faults(const Sheet& sheet, const Columns& columns, const Header& header) {
  if (sheet.rows() == 0)
    return {{.file = sheet.name(), .cause = "empty file", .message = "it is empty, with no header"}};
  Diagnostics faults;
  const auto add = [&](Severity severity, const ColumnSpec& column, const char* cause, const std::string& message) {
    faults.push_back({severity, sheet.name(), sheet.row_number(header.row), std::string(column.name), cause, message});
  };
  const std::vector<std::string> keys = heading_keys(sheet, header.row);
  for (std::size_t slot = 0; slot < columns.size(); ++slot) {
    const ColumnSpec& column = columns[slot];
    const std::size_t position = header.positions[slot];
    if (position != kNoColumn) {
      if (std::ranges::count(keys, keys[position]) > 1) {
        add(Severity::error, column, "repeated column",
            fmt::format("the header has {} more than once; keep one", in_quotes(sheet.cell(header.row, position))));
      }
      continue;
    }
    std::string near;
    for (std::size_t n = 0; n < keys.size() && near.empty(); ++n) {
      const bool unused = std::ranges::find(header.positions, n) == header.positions.end();
      if (unused && is_near_miss(sheet.cell(header.row, n), column)) near = in_quotes(sheet.cell(header.row, n));
    }
    if (column.need != Need::optional) {
      add(Severity::error, column, "missing column",
          fmt::format("the required column \"{}\" is missing{}", column.name,
                      near.empty() ? "" : fmt::format("; is {} meant to be it?", near)));
    } else if (!near.empty()) {
      add(Severity::warning, column, "unknown column",
          fmt::format("the column {} is ignored; did you mean \"{}\"?", near, column.name));
    }
  }
  return faults;
}

}  // namespace skyloom::core::io
