#pragma once

#include <cstddef>
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "domain/diagnostics.hpp"
#include "io/tables/cell_values.hpp"
#include "io/tables/header.hpp"
#include "io/tables/inputs.hpp"
#include "io/tables/sheet.hpp"

namespace skyloom::core::io {

class Table;
struct UnreadColumn;

/// One row below the header. A getter gives none for a blank or faulty cell, and records the fault; a blank is a
/// fault only in a column that is `Need::required`.
class TableRow {
 public:
  TableRow(const Table& table, std::size_t index) : table_(&table), index_(index) {}

  const Table& table() const { return *table_; }
  int row_number() const;
  std::string_view text(std::string_view column) const;
  std::optional<double> number(std::string_view column, const NumberRange& range = kAmount) const;
  std::optional<int> whole(std::string_view column, const NumberRange& range) const;
  std::optional<ClockTime> time(std::string_view column) const;
  /// A time, with the date and the offset from UTC that the cell may give.
  std::optional<ClockTime> moment(std::string_view column) const;
  /// Whole minutes, from `95`, `1:35`, `1h35`, or `0135` among other such cells.
  std::optional<Minutes> duration(std::string_view column, const NumberRange& range) const;
  /// The cells of a list's later items, where each has a column, without the blank ones.
  std::vector<std::string_view> further(std::string_view column) const;
  /// These two never record a fault.
  std::string_view raw(std::string_view column) const;
  bool has(std::string_view column) const { return !raw(column).empty(); }

  /// The same row, whose faults go to `faults` instead, for a cell or a row that the caller can do without.
  TableRow aside(Diagnostics& faults) const;
  /// The cell of a column that is not read.
  std::string_view unread(const UnreadColumn& column) const;
  /// Lists the row in its table's account as not read.
  void count_unread(const std::string& why) const;

  /// `cause` is the same for every fault of a kind, so that they group.
  void error(std::string_view column, std::string cause, std::string message) const;
  void warning(std::string_view column, std::string cause, std::string message) const;

 private:
  friend class Table;
  void report(Diagnostic fault) const;
  /// Blank, with the fault recorded once, for an error cell.
  std::string_view checked(std::string_view column, std::size_t position, std::string_view cell) const;
  std::optional<ClockTime> checked_time(std::string_view column, std::string_view cell,
                                        std::optional<ClockTime> time) const;

  const Table* table_;
  std::size_t index_;
  Diagnostics* aside_ = nullptr;
};

struct UnreadColumn {
  std::size_t position = 0;
  std::string_view heading;
  std::string letters;                    ///< Its place, as a spreadsheet shows it.
  std::vector<std::string_view> samples;  ///< Its first few values.
  bool explained = false;                 ///< The header's own faults have dealt with it.
};

/// Where a currency was first seen.
struct CurrencyUse {
  std::string_view sign;
  int row = 0;
  std::string_view column;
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
  /// As it was typed. Empty if the table lacks the column.
  std::string_view heading(std::string_view column) const;
  const Columns& columns() const { return columns_; }
  std::vector<TableRow> rows() const;
  std::size_t size() const { return body_.size(); }
  void report(Diagnostic fault) const;

  /// Drops rows, and lists them in the account.
  void leave_out(const std::string& why, const std::function<bool(const TableRow&)>& unwanted);
  /// Gives a cell another text, even in a column that the table lacks.
  void rewrite(const TableRow& row, std::string_view column, std::string text);
  /// Reads a column of numbers under a name that only the case can tell, such as that of one fleet's costs.
  void take_column(const UnreadColumn& column, std::string name);

  /// What became of each column, and the rows, comments and other sheets that were not read.
  Inputs account() const;
  std::vector<UnreadColumn> unread_columns() const;
  /// Each heading and the column that it is read as, if any, even where the table is not `readable`.
  std::vector<std::pair<std::string, std::string>> headings() const;
  /// The cells of the titles and notes around the table, each with its row.
  std::vector<std::pair<int, std::string_view>> margins() const;
  /// The row at which notes start that were left out with no warning, or zero.
  int first_note() const { return first_note_; }
  /// Those of the headings, and of the numbers that have been read.
  const std::vector<CurrencyUse>& currencies() const { return currencies_; }

  /// Lets tables that were saved alike settle each other's `1,234`.
  static void share_decimal_marks(const std::vector<Table*>& tables);

 private:
  friend class TableRow;
  /// What a column's plain cells say about its doubtful ones.
  struct Habits {
    char decimal_mark = 0;
    bool compact_times = false;
    bool padded = false;  ///< It has a cell like `0135`.
  };
  void read_workbook(std::string_view bytes);
  void read_header();
  // table_body.cpp
  void find_body();
  bool may_be_note(std::size_t row) const;
  void leave_out_notes();
  void report_marked_rows(const std::vector<int>& marked, const char* mark);

  std::string_view cell(std::size_t row, std::size_t slot) const;
  void note_currency(const CurrencyUse& use) const;
  std::size_t slot(std::string_view column) const;
  const Habits& habits(std::size_t slot) const;
  char own_decimal_mark() const;
  char decimal_mark(std::size_t slot) const;
  bool has_compact_times() const;

  Sheet sheet_;
  Columns columns_;
  Diagnostics* faults_;
  bool readable_ = false;
  Header header_;
  std::vector<std::size_t> body_;
  std::map<std::pair<std::size_t, std::size_t>, std::string> rewritten_;  ///< By row and slot.
  std::deque<std::string> taken_names_;
  Inputs remarks_;
  std::vector<std::string> other_sheets_;
  int first_note_ = 0;
  mutable std::map<std::string, std::vector<int>> left_out_;
  mutable std::set<std::pair<std::size_t, std::size_t>> error_cells_;
  mutable std::vector<CurrencyUse> currencies_;
  char shared_decimal_mark_ = 0;
  mutable std::vector<std::optional<Habits>> habits_;
  mutable std::optional<char> own_decimal_mark_;
  mutable std::size_t errors_ = 0;
  mutable std::size_t warnings_ = 0;
};

/// `2-5, 9`, from sorted numbers.
std::string row_ranges(const std::vector<int>& numbers);

/// Throws `InputError` if the file cannot be opened or is too large.
Table read_table(const std::filesystem::path& path, Columns columns, Diagnostics& faults);

}  // namespace skyloom::core::io
