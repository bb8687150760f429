#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace skyloom::core::io {

/// Whether a cell only repeats the first of its merged range, which is above it or to its left.
enum class Merged : std::uint8_t { no, down, across };

/// The cells of a text table or of a workbook's sheet, trimmed, in UTF-8, and without the blank rows.
class Sheet {
 public:
  /// What a workbook shows besides its values. The lists of rows are sorted.
  struct Marks {
    std::vector<int> hidden_rows;
    std::vector<int> struck_rows;
    std::vector<std::pair<std::size_t, std::size_t>> hidden_columns;  ///< The first and the last, from 1.
    std::vector<std::string> comments;                                ///< The cells that have one.
    bool hidden = false;                                              ///< The whole sheet.

    bool hides_column(std::size_t position) const {
      return std::ranges::any_of(hidden_columns,
                                 [&](auto it) { return position + 1 >= it.first && position < it.second; });
    }
  };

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
  /// Empty where a merged range only repeats its value.
  std::string_view own_cell(std::size_t row, std::size_t column) const {
    return merged(row, column) == Merged::no ? cell(row, column) : std::string_view();
  }
  /// A heading that is merged across columns names only the first.
  std::string_view heading(std::size_t row, std::size_t column) const {
    return merged(row, column) == Merged::across ? std::string_view() : cell(row, column);
  }
  const Marks& marks() const { return marks_; }
  Marks& marks() { return marks_; }
  /// True for a workbook's number, whose point is a decimal point whatever the other cells use.
  bool is_number(std::size_t row, std::size_t column) const {
    return column < width(row) && cells_[rows_[row].begin + column].number;
  }

  /// These throw `InputError` past the limits of size.
  void add_cell(std::string_view text, bool number = false, Merged merged = Merged::no);
  void end_row(int number);

 private:
  struct Cell {
    std::uint32_t begin;
    std::uint16_t size;
    bool number;
    Merged merged;
  };
  struct Span {
    std::uint32_t begin;
    std::uint32_t end;
    int number;
  };
  Merged merged(std::size_t row, std::size_t column) const {
    return column < width(row) ? cells_[rows_[row].begin + column].merged : Merged::no;
  }
  [[noreturn]] void refuse(const std::string& excess) const;
  std::size_t row_start() const { return rows_.empty() ? 0 : rows_.back().end; }

  std::string name_;
  char separator_;
  std::string text_;
  std::vector<Cell> cells_;
  std::vector<Span> rows_;
  Marks marks_;
  bool row_has_text_ = false;
};

}  // namespace skyloom::core::io
