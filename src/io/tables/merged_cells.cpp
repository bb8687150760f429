#include "io/tables/merged_cells.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "io/system/size_limits.hpp"

namespace skyloom::core::io {

MergedCells::MergedCells(std::vector<CellRange> ranges) : waiting_(std::move(ranges)) {
  std::ranges::sort(waiting_, std::greater{}, &CellRange::top);
}

bool MergedCells::fill(int row, std::vector<WorkbookCell>& cells) {
  widest_ = std::max(widest_, cells.size());
  for (; !waiting_.empty() && waiting_.back().top <= row; waiting_.pop_back()) {
    const CellRange& range = waiting_.back();
    if (range.top != row || range.left >= cells.size() || cells[range.left].text.empty()) continue;
    open_.push_back({range, cells[range.left]});
  }
  std::erase_if(open_, [&](const Open& it) { return it.range.bottom < row; });
  if (std::ranges::all_of(cells, [](const WorkbookCell& cell) { return cell.text.empty(); })) return true;
  for (const auto& [range, value] : open_) {
    const std::size_t end = std::min(range.right + 1, widest_);
    cells.resize(std::max(cells.size(), end));
    for (std::size_t column = range.left; column < end; ++column) {
      if (++covered_ > kMaxCells) return false;
      if (row == range.top && column == range.left) continue;
      cells[column] = {value.text, value.number, column == range.left ? Merged::down : Merged::across};
    }
  }
  return true;
}

}  // namespace skyloom::core::io
