#include "io/case/dated_names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {

std::pair<std::string_view, int> split_dated(std::string_view text) {
  if (text.size() < 3 || text[text.size() - 2] != '@' || text.back() < '1' || text.back() > '7') return {text, 0};
  return {text.substr(0, text.size() - 2), text.back() - '0'};
}

void DatedIndex::listed_in(const Table* table, std::string_view column,
                           const std::function<bool(const TableRow&)>& is_own) {
  index_.listed_in(table);
  if (table == nullptr || !calendar_.reads_days()) return;
  for (const TableRow row : table->rows()) {
    if (!row.has(column) || (is_own && !is_own(row))) continue;
    const auto [name, day] = split_dated(row.text(column));
    if (day != 0 && split_dated(name).second == 0) series_[series_of(name)].dated.add(day);
  }
}

std::size_t DatedIndex::series_of(std::string_view name) {
  if (const int entry = index_.find(name); entry >= 0) return entries_[static_cast<std::size_t>(entry)].series;
  index_.add(name);
  entries_.push_back({series_.size(), 0});
  series_.emplace_back();
  return series_.size() - 1;
}

void DatedIndex::index_days(std::string_view name, std::size_t series, Days days) {
  if (!calendar_.reads_days()) return;
  for (const int day : days.without(series_[series].indexed)) {
    index_.add(dated_name(name, day));
    entries_.push_back({series, day});
    series_[series].indexed.add(day);
  }
}

std::optional<DatedIndex::Definition> DatedIndex::define(const TableRow& row, std::string_view column) {
  const std::string_view cell = row.text(column);
  if (cell.empty()) return std::nullopt;
  if (cell.size() > kMaxIdBytes) {
    row.error(column, "id too long", fmt::format("{} passes the limit of {} bytes", in_quotes(cell), kMaxIdBytes));
    return std::nullopt;
  }
  const auto [name, only] = calendar_.reads_days() ? split_dated(cell) : std::pair(cell, 0);
  Days stated = calendar_.stated(row);
  if (only != 0) {
    if (split_dated(name).second != 0 || (!stated.empty() && !stated.has(only))) {
      row.error(column, "two different days",
                fmt::format("{} is dated, and its row names another day", in_quotes(cell)));
      return std::nullopt;
    }
    stated = Days::only(only);
  }
  const std::size_t at = series_of(name);
  index_days(name, at, stated.empty() ? Days::every() : stated);

  const Days days = calendar_.holding(row, stated);
  ByDay<int>& rows = only != 0 ? series_[at].dated_rows : series_[at].rows;
  for (const int day : days) {
    if (rows[day] == 0) continue;
    row.error(column, fmt::format("duplicate {}", kind_),
              fmt::format("duplicate {} {}: it is also in row {}{}", kind_, in_quotes(cell), rows[day],
                          calendar_.reads_days() ? fmt::format(", and both hold on {}", day_name(day)) : ""));
    return std::nullopt;
  }
  for (const int day : days) rows[day] = row.row_number();
  return Definition{name, only != 0 ? days : days.without(series_[at].dated)};
}

void DatedIndex::place(std::string_view name, int day, int id, int row) {
  const std::size_t at = series_of(name);
  index_days(name, at, Days::only(day));
  series_[at].ids[day] = id;
  if (id >= std::ssize(rows_)) rows_.resize(static_cast<std::size_t>(id) + 1, row);
}

}  // namespace skyloom::core::io
