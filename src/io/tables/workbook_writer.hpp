#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// libxlsxwriter goes through temporary files and does not notice when they fill the disk. A result's workbook is made
// within a solve's time limit and must not depend on them, so this small writer works in memory.
namespace skyloom::core::io {

/// In the order of the workbook's styles.
enum class CellStyle { plain, title, heading, figure_heading, whole, tenths, hundredths, percent };

/// Builds one sheet, row by row: `sheet.text(name).number(seats, CellStyle::whole).end_row()`.
class SheetWriter {
 public:
  /// A table's first row stays in view and has filters. `widths` are in characters.
  SheetWriter(std::string name, std::vector<int> widths, bool is_table);

  /// UTF-8, which is never taken for a formula.
  SheetWriter& text(std::string_view value, CellStyle style = CellStyle::plain);
  /// None, or a non-finite number, leaves the cell blank.
  SheetWriter& number(std::optional<double> value, CellStyle style);
  SheetWriter& end_row();

  const std::string& name() const { return name_; }
  std::string xml() const;

 private:
  void open_cell(CellStyle style);

  std::string name_;
  std::vector<int> widths_;
  bool is_table_;
  std::string rows_;
  std::string cells_;
  int row_ = 1;
  int column_ = 0;
};

/// The same sheets give the same bytes.
std::string workbook_bytes(std::span<const SheetWriter> sheets);

}  // namespace skyloom::core::io
