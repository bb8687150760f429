#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/tables/sheet.hpp"

namespace skyloom::core::io {

struct WorkbookCell {
  std::string text;
  bool number = false;
  Merged merged = Merged::no;
};

/// Rows as a spreadsheet numbers them, and columns from zero. Both ends are in it.
struct CellRange {
  int top = 0;
  int bottom = 0;
  std::size_t left = 0;
  std::size_t right = 0;
};

/// Gives every cell of a merged range the value of its first, as the rows of a sheet come by.
class MergedCells {
 public:
  explicit MergedCells(std::vector<CellRange> ranges);
  /// False if the ranges cover more cells than a table may have.
  bool fill(int row, std::vector<WorkbookCell>& cells);

 private:
  struct Open {
    CellRange range;
    WorkbookCell value;
  };
  std::vector<CellRange> waiting_;  ///< The topmost is last.
  std::vector<Open> open_;
  std::size_t widest_ = 0;
  std::size_t covered_ = 0;
};

}  // namespace skyloom::core::io
