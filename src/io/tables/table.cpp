#include "io/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/csv_reader.hpp"
#include "io/tables/other_formats.hpp"
#include "io/tables/text.hpp"
#include "io/tables/workbook.hpp"

namespace skyloom::core::io {
namespace {

constexpr char kMixedMarks = '?';

char merged_marks(char a, char b) { return a == 0 || a == b ? b : b == 0 ? a : kMixedMarks; }
bool is_settled(char mark) { return mark == '.' || mark == ','; }

}  // namespace

Table::Table(std::string name, std::string_view bytes, Columns columns, Diagnostics& faults)
    : sheet_(std::move(name), 0), columns_(std::move(columns)), faults_(&faults) {
  try {
    if (is_workbook(bytes)) {
      read_workbook(bytes);
    } else {
      refuse_other_binary(sheet_.name(), bytes);
      const std::string text = decode_text(sheet_.name(), bytes, faults);
      refuse_other_text(sheet_.name(), text);
      sheet_ = parse_csv(sheet_.name(), text, columns_);
    }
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

/// Takes the sheet that is named as the file is, else the one whose header fits best. A hidden sheet comes after any
/// visible one that has a header.
void Table::read_workbook(std::string_view bytes) {
  Workbook workbook(name(), bytes);
  std::optional<std::size_t> chosen = workbook.find(std::filesystem::path(name()).stem().string());
  std::vector<std::size_t> alike;
  if (chosen && !workbook.is_hidden(*chosen)) {
    sheet_ = workbook.sheet(*chosen);
  } else {
    std::pair best{-1, 0};
    for (std::size_t index = 0; index < workbook.names().size(); ++index) {
      Sheet sheet = workbook.sheet(index);
      const Header header = find_header(sheet, columns_);
      const bool sound = header.matches > 1 && !has_errors(header_faults(sheet, columns_, header));
      const bool visible = !workbook.is_hidden(index);
      if (sound && visible) alike.push_back(index);
      // A visible sheet with a faulty header may still be the one that is meant.
      const std::pair merit{visible && header.matches > 1 ? 1 : 0, header.matches};
      if (merit <= best) continue;
      sheet_ = std::move(sheet);
      chosen = index;
      best = merit;
    }
  }
  for (const std::size_t index : alike) {
    if (index == chosen) continue;
    faults_->push_back({Severity::warning, workbook.shown_name(index), 0, "", "unread sheet",
                        fmt::format("it is not read, though it has the same columns as {}; to read it instead, hide "
                                    "the other sheets",
                                    name())});
  }
  for (std::size_t index = 0; index < workbook.names().size(); ++index) {
    if (index != chosen) other_sheets_.push_back(workbook.shown_name(index));
  }
}

void Table::read_header() {
  header_ = find_header(sheet_, columns_);
  const Diagnostics faults = header_faults(sheet_, columns_, header_);
  for (const Diagnostic& fault : faults) report(fault);
  if (has_errors(faults)) return;
  readable_ = true;
  habits_.resize(columns_.size());
  find_body();
  for (const ColumnSpec& column : columns_) {
    if (column.holds != Holds::number) continue;
    const auto amount = parse_number("1 " + std::string(heading_unit(heading(column.name))));
    if (amount) note_currency({amount->currency, sheet_.row_number(header_.row), column.name});
  }
}

std::string_view Table::cell(std::size_t row, std::size_t slot) const {
  if (const auto found = rewritten_.find({row, slot}); found != rewritten_.end()) return found->second;
  return sheet_.cell(row, header_.positions[slot]);
}

void Table::rewrite(const TableRow& row, std::string_view column, std::string text) {
  rewritten_[{row.index_, slot(column)}] = std::move(text);
}

void Table::take_column(const UnreadColumn& column, std::string name) {
  columns_.push_back({.name = taken_names_.emplace_back(std::move(name)), .holds = Holds::number, .read_only = true});
  header_.positions.push_back(column.position);
  header_.further.emplace_back();
  habits_.emplace_back();
  own_decimal_mark_.reset();
}

void Table::note_currency(const CurrencyUse& use) const {
  if (use.sign.empty() || std::ranges::find(currencies_, use.sign, &CurrencyUse::sign) != currencies_.end()) return;
  currencies_.push_back(use);
}

std::string_view Table::heading(std::string_view column) const {
  return readable_ ? sheet_.cell(header_.row, header_.positions[slot(column)]) : std::string_view();
}

std::size_t Table::slot(std::string_view column) const {
  const auto found = std::ranges::find(columns_, column, &ColumnSpec::name);
  if (found == columns_.end()) throw std::logic_error(fmt::format("{} declares no column {}", name(), column));
  return static_cast<std::size_t>(found - columns_.begin());
}

bool Table::has_column(std::string_view column) const {
  return readable_ && header_.positions[slot(column)] != kNoColumn;
}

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
    const std::string_view cell = sheet_.cell(row, header_.positions[slot]);
    const std::string_view whole = cell.ends_with(".0") ? cell.substr(0, cell.size() - 2) : cell;
    found.compact_times = found.compact_times || (whole.size() > 2 && whole.size() <= 4 && all_digits(whole));
    found.padded = found.padded || (cell.size() >= 4 && cell.front() == '0' && all_digits(cell));
    if (sheet_.is_number(row, header_.positions[slot]) || cell.find_first_of(".,") == std::string_view::npos) continue;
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
      if (!is_numeric(columns_[slot].holds)) continue;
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
