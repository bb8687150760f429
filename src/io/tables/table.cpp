#include "io/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/csv_reader.hpp"
#include "io/tables/text.hpp"
#include "io/tables/workbook.hpp"

namespace skyloom::core::io {
namespace {

constexpr char kMixedMarks = '?';

char merged_marks(char a, char b) { return a == 0 || a == b ? b : b == 0 ? a : kMixedMarks; }
bool is_settled(char mark) { return mark == '.' || mark == ','; }

/// The sheet that is named as the file is, else the one whose header fits best.
Sheet fitting_sheet(const std::string& name, std::string_view bytes, const Columns& columns) {
  Workbook workbook(name, bytes);
  if (const auto named = workbook.find(std::filesystem::path(name).stem().string())) return workbook.sheet(*named);
  Sheet best(name, 0);
  int most = -1;
  for (std::size_t index = 0; index < workbook.names().size(); ++index) {
    Sheet sheet = workbook.sheet(index);
    const int matches = find_header(sheet, columns).matches;
    if (matches <= most) continue;
    best = std::move(sheet);
    most = matches;
  }
  return best;
}

bool same_cells(const Sheet& sheet, std::size_t a, std::size_t b) {
  for (std::size_t n = 0; n < sheet.width(a); ++n) {
    if (sheet.cell(a, n) != sheet.cell(b, n)) return false;
  }
  return true;
}

bool has_text_from(const Sheet& sheet, std::size_t row, std::size_t first) {
  for (std::size_t n = first; n < sheet.width(row); ++n) {
    if (!sheet.cell(row, n).empty()) return true;
  }
  return false;
}

/// The label, and nothing but numbers beside it.
bool is_total(const Sheet& sheet, std::size_t row) {
  int labels = 0;
  for (std::size_t n = 0; n < sheet.width(row); ++n) {
    const std::string_view cell = sheet.cell(row, n);
    if (cell.empty() || parse_number(cell)) continue;
    const std::string label = folded(cell);
    if (label != "total" && label != "totals" && label != "grandtotal") return false;
    ++labels;
  }
  return labels == 1;
}

}  // namespace

Table::Table(std::string name, std::string_view bytes, Columns columns, Diagnostics& faults)
    : sheet_(std::move(name), 0), columns_(std::move(columns)), faults_(&faults) {
  try {
    const std::string& file = sheet_.name();
    sheet_ = is_workbook(bytes) ? fitting_sheet(file, bytes, columns_)
                                : parse_csv(file, decode_text(file, bytes, faults), columns_);
  } catch (const InputError& error) {
    faults.insert(faults.end(), error.diagnostics().begin(), error.diagnostics().end());
    return;
  }
  read_header();
}

Table::Table(Sheet sheet, Columns columns, Diagnostics& faults)
    : sheet_(std::move(sheet)), columns_(std::move(columns)), faults_(&faults) {
  read_header();
}

void Table::read_header() {
  const Header header = find_header(sheet_, columns_);
  const Diagnostics faults = header_faults(sheet_, columns_, header);
  for (const Diagnostic& fault : faults) report(fault);
  if (has_errors(faults)) return;
  readable_ = true;
  positions_ = header.positions;
  habits_.resize(columns_.size());

  const std::size_t width = sheet_.width(header.row);
  for (std::size_t row = header.row + 1; row < sheet_.rows(); ++row) {
    const bool comment = sheet_.cell(row, 0).starts_with("# ") && !has_text_from(sheet_, row, 1);
    if (comment || same_cells(sheet_, header.row, row)) continue;
    if (sheet_.separator() != 0 && has_text_from(sheet_, row, width)) {
      TableRow(*this, row)
          .error("", "more cells than the header",
                 fmt::format("the row has {} cells and the header {}; put quotes around a value that "
                             "contains the separator",
                             sheet_.width(row), width));
    }
    const auto filled = [&](std::size_t position) { return !sheet_.cell(row, position).empty(); };
    if (std::ranges::any_of(positions_, filled)) body_.push_back(row);
  }
  if (body_.size() > 1 && is_total(sheet_, body_.back())) {
    TableRow(*this, body_.back())
        .warning("", "row of totals", "this row is taken for the table's total, and is ignored");
    body_.pop_back();
  }
}

std::size_t Table::slot(std::string_view column) const {
  const auto found = std::ranges::find(columns_, column, &ColumnSpec::name);
  if (found == columns_.end()) throw std::logic_error(fmt::format("{} declares no column {}", name(), column));
  return static_cast<std::size_t>(found - columns_.begin());
}

bool Table::has_column(std::string_view column) const { return readable_ && positions_[slot(column)] != kNoColumn; }

std::vector<TableRow> Table::rows() const {
  std::vector<TableRow> rows;
  rows.reserve(body_.size());
  for (const std::size_t index : body_) rows.emplace_back(*this, index);
  return rows;
}

void Table::report(Diagnostic fault) const {
  fault.file = name();
  // Warnings must never use up the room for errors.
  std::size_t& reported = fault.severity == Severity::error ? errors_ : warnings_;
  if (++reported <= kMaxFaultsPerFile) {
    faults_->push_back(std::move(fault));
  } else if (reported == kMaxFaultsPerFile + 1) {
    faults_->push_back({fault.severity, name(), fault.row, "", "too many faults",
                        fmt::format("only the first {} of this file are counted", kMaxFaultsPerFile)});
  }
}

const Table::Habits& Table::habits(std::size_t slot) const {
  if (habits_[slot]) return *habits_[slot];
  Habits found;
  for (const std::size_t row : body_) {
    const std::string_view cell = sheet_.cell(row, positions_[slot]);
    found.compact_times = found.compact_times || (cell.size() > 2 && cell.size() <= 4 && all_digits(cell));
    if (sheet_.is_number(row, positions_[slot]) || cell.find_first_of(".,") == std::string_view::npos) continue;
    // The usual cell of a clean table can only confirm what is known.
    if (found.decimal_mark == '.' && cell.find(',') == std::string_view::npos && cell.find('.') == cell.rfind('.')) {
      continue;
    }
    const auto number = parse_number(cell);
    if (number && !number->if_grouped) found.decimal_mark = merged_marks(found.decimal_mark, number->mark);
  }
  return habits_[slot].emplace(found);
}

char Table::own_decimal_mark() const {
  if (!own_decimal_mark_) {
    own_decimal_mark_ = 0;
    for (std::size_t slot = 0; slot < habits_.size(); ++slot) {
      if (columns_[slot].holds != Holds::number) continue;
      own_decimal_mark_ = merged_marks(*own_decimal_mark_, habits(slot).decimal_mark);
    }
  }
  return *own_decimal_mark_;
}

char Table::decimal_mark(std::size_t slot) const {
  if (const char mark = habits(slot).decimal_mark; is_settled(mark)) return mark;
  const char own = own_decimal_mark();
  if (is_settled(own)) return own;
  if (own == 0 && is_settled(shared_decimal_mark_)) return shared_decimal_mark_;
  return sheet_.separator() == ',' ? '.' : '\0';
}

bool Table::has_compact_times() const {
  for (std::size_t slot = 0; slot < columns_.size(); ++slot) {
    if (columns_[slot].holds == Holds::time && habits(slot).compact_times) return true;
  }
  return false;
}

void Table::share_decimal_marks(const std::vector<Table*>& tables) {
  for (Table* table : tables) {
    // Between commas the decimal point is the rule, which only the table itself can overturn.
    if (table->sheet_.separator() == ',') continue;
    for (const Table* other : tables) {
      if (other->sheet_.separator() != table->sheet_.separator()) continue;
      table->shared_decimal_mark_ = merged_marks(table->shared_decimal_mark_, other->own_decimal_mark());
    }
  }
}

Table read_table(const std::filesystem::path& path, Columns columns, Diagnostics& faults) {
  return {path.filename().string(), read_file(path), std::move(columns), faults};
}

}  // namespace skyloom::core::io
