#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace skyloom::core::io {

/// The cells of a text table or of a workbook's sheet, trimmed, in UTF-8, and without the blank rows.
class Sheet {
 public:
  /// `separator` is zero for a workbook's sheet. `name` is what messages call it.
  Sheet(std::string name, char separator) : name_(std::move(name)), separator_(separator) {}

  const std::string& name() const { return name_; }
  char separator() const { return separator_; }
  std::size_t rows() const { return rows_.size(); }
  int row_number(std::size_t row) const { return rows_[row].number; }
  std::size_t width(std::size_t row) const { return rows_[row].end - rows_[row].begin; }
  /// Empty beyond the row's end.
  std::string_view cell(std::size_t row, std::size_t column) const {
    if (column >= width(row)) return {};
    const Cell& found = cells_[rows_[row].begin + column];
    return {text_.data() + found.begin, found.size};
  }
  /// True for a workbook's number, whose point is a decimal point whatever the other cells use.
  bool is_number(std::size_t row, std::size_t column) const {
    return column < width(row) && cells_[rows_[row].begin + column].number;
  }

  /// These throw `InputError` past the limits of size.
  void add_cell(std::string_view text, bool number = false);
  void end_row(int number);

 private:
  struct Cell {
    std::uint32_t begin;
    std::uint16_t size;
    bool number;
  };
  struct Span {
    std::uint32_t begin;
    std::uint32_t end;
    int number;
  };
  [[noreturn]] void refuse(const std::string& excess) const;
  std::size_t row_start() const { return rows_.empty() ? 0 : rows_.back().end; }

  std::string name_;
  char separator_;
  std::string text_;
  std::vector<Cell> cells_;
  std::vector<Span> rows_;
  bool row_has_text_ = false;
};

}  // namespace skyloom::core::io
