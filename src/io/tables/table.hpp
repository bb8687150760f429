#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domain/diagnostics.hpp"
#include "io/tables/cell_values.hpp"
#include "io/tables/header.hpp"
#include "io/tables/sheet.hpp"

namespace skyloom::core::io {

class Table;

/// One row below the header. A getter gives none for a blank or faulty cell, and records the fault; a blank is a
/// fault only in a column that is `Need::required`.
class TableRow {
 public:
  TableRow(const Table& table, std::size_t index) : table_(&table), index_(index) {}

  int row_number() const;
  std::string_view text(std::string_view column) const;
  std::optional<double> number(std::string_view column, const NumberRange& range = kAmount) const;
  std::optional<int> whole(std::string_view column, const NumberRange& range) const;
  std::optional<ClockTime> time(std::string_view column) const;
  /// Whether the cell has text. Never records a fault.
  bool has(std::string_view column) const;

  /// `cause` is the same for every fault of a kind, so that they group.
  void error(std::string_view column, std::string cause, std::string message) const;
  void warning(std::string_view column, std::string cause, std::string message) const;

 private:
  const Table* table_;
  std::size_t index_;
};

/// The one reader of tables, in any form that people save them:
///
///     const Table table = read_table(path, {{"itinerary", Need::required}, {"demand", Need::required}}, faults);
///     for (const Row row : table.rows()) use(row.text("itinerary"), row.number("demand"));
///     if (has_errors(faults)) throw InputError(faults);
///
/// Faults go to the `Diagnostics`, which must outlive the table. A table that cannot be read has no rows.
class Table {
 public:
  /// From the bytes of a text table or of a workbook. `name` is what messages call it.
  Table(std::string name, std::string_view bytes, Columns columns, Diagnostics& faults);
  Table(Sheet sheet, Columns columns, Diagnostics& faults);

  const std::string& name() const { return sheet_.name(); }
  /// False if the file or its header is at fault.
  bool readable() const { return readable_; }
  bool has_column(std::string_view column) const;
  std::vector<TableRow> rows() const;
  std::size_t size() const { return body_.size(); }
  void report(Diagnostic fault) const;

  /// Lets tables that were saved alike settle each other's `1,234`.
  static void share_decimal_marks(const std::vector<Table*>& tables);

 private:
  friend class TableRow;
  /// What a column's plain cells say about its doubtful ones.
  struct Habits {
    char decimal_mark = 0;
    bool compact_times = false;
  };
  void read_header();
  std::size_t slot(std::string_view column) const;
  const Habits& habits(std::size_t slot) const;
  char own_decimal_mark() const;
  char decimal_mark(std::size_t slot) const;
  bool has_compact_times() const;

  Sheet sheet_;
  Columns columns_;
  Diagnostics* faults_;
  bool readable_ = false;
  std::vector<std::size_t> positions_;
  std::vector<std::size_t> body_;
  char shared_decimal_mark_ = 0;
  mutable std::vector<std::optional<Habits>> habits_;
  mutable std::optional<char> own_decimal_mark_;
  mutable std::size_t errors_ = 0;
  mutable std::size_t warnings_ = 0;
};

/// Throws `InputError` if the file cannot be opened or is too large.
Table read_table(const std::filesystem::path& path, Columns columns, Diagnostics& faults);

}  // namespace skyloom::core::io
