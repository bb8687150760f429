#include <fmt/core.h>

#include <algorithm>

#include "io/tables/table.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// `AB` for 27.
std::string column_letters(std::size_t position) {
  std::string letters;
  for (std::size_t rest = position + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters;
}

}  // namespace

std::string row_ranges(const std::vector<int>& numbers) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    ranges.push_back(std::to_string(numbers[first]) + (last > first ? fmt::format("-{}", numbers[last]) : ""));
  }
  return some_of(ranges);
}

std::vector<UnreadColumn> Table::unread_columns() const {
  std::vector<UnreadColumn> unread;
  if (!readable_) return unread;
  constexpr std::size_t kSamples = 20;
  std::vector<std::vector<std::string_view>> samples(sheet_.width(header_.row));
  for (const std::size_t row : body_) {
    samples.resize(std::max(samples.size(), sheet_.width(row)));
    for (std::size_t position = 0; position < sheet_.width(row); ++position) {
      if (samples[position].size() == kSamples || sheet_.heading(row, position).empty()) continue;
      samples[position].push_back(sheet_.cell(row, position));
    }
  }
  for (std::size_t position = 0; position < samples.size(); ++position) {
    const std::string_view text = sheet_.heading(header_.row, position);
    if (header_.slot_at(position) != kNoColumn || (text.empty() && samples[position].empty())) continue;
    bool explained = std::ranges::find(header_.rivals, position, &Header::Rival::position) != header_.rivals.end();
    for (std::size_t slot = 0; slot < columns_.size(); ++slot) {
      explained = explained || (header_.positions[slot] == kNoColumn && is_near_miss(text, columns_[slot]));
    }
    unread.push_back({position, text, column_letters(position), std::move(samples[position]), explained});
  }
  return unread;
}

std::string_view TableRow::unread(const UnreadColumn& column) const {
  return table_->sheet_.cell(index_, column.position);
}

std::vector<std::pair<std::string, std::string>> Table::headings() const {
  std::vector<std::pair<std::string, std::string>> found;
  for (std::size_t position = 0; sheet_.rows() > 0 && position < sheet_.width(header_.row); ++position) {
    const std::size_t slot = header_.slot_at(position);
    const bool read = slot != kNoColumn && columns_[slot].name != kIgnoredColumn;
    const std::string_view text = sheet_.heading(header_.row, position);
    if (!text.empty()) found.emplace_back(text, read ? columns_[slot].name : "");
  }
  return found;
}

std::vector<std::pair<int, std::string_view>> Table::margins() const {
  std::vector<std::pair<int, std::string_view>> cells;
  for (std::size_t row = 0; row < sheet_.rows(); ++row) {
    if (std::ranges::binary_search(body_, row)) continue;
    for (std::size_t position = 0; position < sheet_.width(row); ++position) {
      const std::string_view cell = sheet_.own_cell(row, position);
      if (!cell.empty() && cell != sheet_.cell(header_.row, position)) cells.emplace_back(sheet_.row_number(row), cell);
    }
  }
  return cells;
}

Inputs Table::account() const {
  Inputs inputs;
  if (!readable_) return inputs;
  const Sheet::Marks& marks = sheet_.marks();
  for (std::size_t position = 0; position < sheet_.width(header_.row); ++position) {
    const std::size_t slot = header_.slot_at(position);
    if (slot == kNoColumn) continue;
    const bool ignored = columns_[slot].name == kIgnoredColumn;
    inputs.push_back({name(), "column", std::string(sheet_.cell(header_.row, position)),
                      std::string(ignored ? "" : columns_[slot].name),
                      ignored                        ? "as the settings say"
                      : marks.hides_column(position) ? "hidden"
                                                     : ""});
  }
  for (const UnreadColumn& column : unread_columns()) {
    const bool bare = column.heading.empty();
    const char* note = bare ? "it has no heading" : column.samples.empty() ? "empty" : "";
    inputs.push_back({name(), "column", bare ? column.letters : std::string(column.heading), "", note});
  }
  inputs.insert(inputs.end(), remarks_.begin(), remarks_.end());
  for (const auto& [why, numbers] : left_out_) inputs.push_back({name(), "rows", row_ranges(numbers), "", why});
  if (!marks.comments.empty()) inputs.push_back({name(), "comments", some_of(marks.comments), "", ""});
  for (const std::string& other : other_sheets_) inputs.push_back({other, "sheet", "", "", ""});
  return inputs;
}

}  // namespace skyloom::core::io
