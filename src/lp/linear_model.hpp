#pragma once

#include <limits>
#include <span>
#include <string>
#include <vector>

namespace skyloom::core::lp {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A coefficient: of a column within a row, or of a row within a column.
struct Term {
  int index = 0;
  double value = 0;
};

// A namespace of their own keeps the linker from confusing these with a table's rows and columns.
inline namespace linear_parts {

struct Column {
  double profit = 0;
  double lower = 0;
  double upper = kInfinity;
  bool integer = false;
  std::string name;  ///< Only for export; may be empty.
};

struct Row {
  double lower = -kInfinity;
  double upper = kInfinity;
  std::vector<Term> terms;  ///< A column may repeat: its coefficients add up.
  std::string name;
};

}  // namespace linear_parts

/// A linear or mixed-integer program. It is always maximised.
struct LinearModel {
  std::vector<Column> columns;
  std::vector<Row> rows;
  double constant = 0;

  int add_column(Column column) {
    columns.push_back(std::move(column));
    return static_cast<int>(columns.size()) - 1;
  }
  int add_row(Row row) {
    rows.push_back(std::move(row));
    return static_cast<int>(rows.size()) - 1;
  }
  void add_term(int row, int column, double value) { rows[row].terms.push_back({column, value}); }
};

}  // namespace skyloom::core::lp
