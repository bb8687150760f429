#include "io/tables/name_index.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {

void NameIndex::listed_in(const Table* table) {
  complete_ = table != nullptr && table->size() > 0;
  if (table == nullptr) return;
  source_ = table->name();
  ids_.reserve(table->size());
}

int NameIndex::add(std::string_view name, int row) {
  constexpr std::size_t kMostWordsInName = 8;
  const int id = static_cast<int>(names_.size());
  ids_.emplace(names_.emplace_back(name), id);
  rows_.push_back(row);
  const auto plain = [](char c) { return c > ' ' && c < 0x7F; };
  if (!std::ranges::all_of(name, plain)) most_words_ = std::clamp(words(name).size(), most_words_, kMostWordsInName);
  return id;
}

bool NameIndex::define(const TableRow& row, std::string_view column) {
  const std::string_view name = row.text(column);
  if (name.empty()) return false;
  if (name.size() > kMaxIdBytes) {
    row.error(column, "id too long", fmt::format("{} passes the limit of {} bytes", in_quotes(name), kMaxIdBytes));
    return false;
  }
  if (const int earlier = find(name); earlier >= 0) {
    row.error(column, fmt::format("duplicate {}", kind_),
              fmt::format("duplicate {} {}: it is also in row {}", kind_, in_quotes(name), row_of(earlier)));
    return false;
  }
  add(name, row.row_number());
  return true;
}

int NameIndex::find(std::string_view name) const {
  const auto found = ids_.find(name);
  return found == ids_.end() ? -1 : found->second;
}

int NameIndex::find_cell(std::string_view name) const {
  const int id = find(name);
  return id < 0 && take_suffix(name, ".0") && all_digits(name) ? find(name) : id;
}

int NameIndex::resolve(const TableRow& row, std::string_view column, Severity severity) const {
  const std::string_view name = row.text(column);
  if (name.empty()) return -1;
  const int id = find_cell(name);
  if (id < 0) report_unknown(row, column, name, severity);
  return id;
}

std::vector<int> NameIndex::resolve_list(const TableRow& row, std::string_view column) const {
  const std::vector<std::string_view> parts = words(row.text(column));
  std::vector<int> ids;
  for (std::size_t at = 0; at < parts.size();) {
    // A name may have spaces of its own, as `737 MAX` has: the longest that is known wins.
    std::size_t count = std::min(most_words_, parts.size() - at);
    const auto span = [&] { return std::string_view(parts[at].begin(), parts[at + count - 1].end()); };
    int id = find_cell(span());
    while (id < 0 && count > 1) {
      --count;
      id = find_cell(span());
    }
    if (id < 0) report_unknown(row, column, parts[at], Severity::error);
    ids.push_back(id);
    at += count;
  }
  const auto listed = std::ssize(ids);
  for (const std::string_view item : row.further(column)) {
    const int id = find_cell(item);
    if (id < 0 && (is_placeholder(item) || item == "0" || item == "0.0")) continue;
    if (id < 0) report_unknown(row, column, item, Severity::error);
    // Beside a whole list, the column of an item only repeats it.
    if (listed < 2 || std::count(ids.begin(), ids.begin() + listed, id) == 0) ids.push_back(id);
  }
  return ids;
}

void NameIndex::report_unknown(const TableRow& row, std::string_view column, std::string_view name,
                               Severity severity) const {
  if (!complete_) return;
  // Each suggestion looks at every name, so a table full of unknown ids gets them for its first few only.
  constexpr std::size_t kComparisons = 500'000;
  constexpr std::size_t kAlwaysSuggested = 5;
  const std::string key(name);
  const bool affordable = suggestions_.size() < kAlwaysSuggested || suggestions_.size() * names_.size() < kComparisons;
  if (affordable && !suggestions_.contains(key)) suggestions_[key] = suggestion(name, {names_.begin(), names_.end()});
  std::string hint = suggestions_.contains(key) ? suggestions_[key] : "";
  if (hint.empty() && name.find_first_of(",;|") != std::string_view::npos) hint = "; lists are separated by spaces";

  std::string cause = fmt::format("unknown {}", kind_);
  std::string message = fmt::format("unknown {} {}: it is not in {}{}", kind_, in_quotes(name), source_, hint);
  if (severity == Severity::error) {
    row.error(column, std::move(cause), std::move(message));
  } else {
    row.warning(column, std::move(cause), std::move(message));
  }
}

}  // namespace skyloom::core::io
