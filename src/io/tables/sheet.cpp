#include "io/tables/sheet.hpp"

#include <fmt/core.h>

#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/accents.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {

void Sheet::add_cell(std::string_view text, bool number, Merged merged) {
  text = trimmed(text);
  if (text.size() > kMaxCellBytes) refuse(fmt::format("{} bytes in a cell", kMaxCellBytes));
  const std::string joined = may_have_loose_accents(text) ? with_joined_accents(text) : "";
  if (!joined.empty()) text = joined;
  if (cells_.size() - row_start() >= kMaxColumns) refuse(fmt::format("{} columns", kMaxColumns));
  if (cells_.size() >= kMaxCells) refuse(fmt::format("{} cells", kMaxCells));
  if (text_.size() + text.size() > kMaxFileBytes) refuse(fmt::format("{} MB of text", kMaxFileBytes / 1'000'000));
  cells_.push_back({static_cast<std::uint32_t>(text_.size()), static_cast<std::uint16_t>(text.size()), number, merged});
  text_ += text;
  row_has_text_ = row_has_text_ || !text.empty();
}

void Sheet::end_row(int number) {
  if (!row_has_text_) {
    cells_.resize(row_start());
    return;
  }
  if (rows_.size() > kMaxRows) refuse(fmt::format("{} rows", kMaxRows));
  rows_.push_back({static_cast<std::uint32_t>(row_start()), static_cast<std::uint32_t>(cells_.size()), number});
  row_has_text_ = false;
}

void Sheet::refuse(const std::string& excess) const {
  const std::string place = rows_.empty() ? "" : fmt::format(" after row {}", rows_.back().number);
  throw file_error(name_, "too large", fmt::format("the table passes the limit of {}{}", excess, place));
}

}  // namespace skyloom::core::io
