// Which of the rows below a header are the table's own.
#include <fmt/core.h>

#include <algorithm>

#include "io/tables/table.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

bool same_cells(const Sheet& sheet, std::size_t a, std::size_t b) {
  for (std::size_t n = 0; n < sheet.width(a); ++n) {
    if (sheet.cell(a, n) != sheet.cell(b, n)) return false;
  }
  return true;
}

bool has_text_from(const Sheet& sheet, std::size_t row, std::size_t first) {
  for (std::size_t n = first; n < sheet.width(row); ++n) {
    if (!sheet.own_cell(row, n).empty()) return true;
  }
  return false;
}

std::vector<std::string_view> own_cells(const Sheet& sheet, std::size_t row) {
  std::vector<std::string_view> cells;
  for (std::size_t n = 0; n < sheet.width(row); ++n) {
    if (!sheet.own_cell(row, n).empty()) cells.push_back(sheet.cell(row, n));
  }
  return cells;
}

/// The label, and nothing but numbers beside it.
bool is_total(const Sheet& sheet, std::size_t row) {
  int labels = 0;
  for (const std::string_view cell : own_cells(sheet, row)) {
    if (parse_number(cell)) continue;
    const std::string label = folded(cell);
    if (label != "total" && label != "totals" && label != "grandtotal") return false;
    ++labels;
  }
  return labels == 1;
}

/// `Source: OAG`, `Notes:`, `* subject to approval` or `© 2026`.
bool starts_a_note(std::string_view cell) {
  return cell.ends_with(':') || cell.find(": ") != std::string_view::npos || cell.starts_with("* ") ||
         cell.starts_with("©");
}

}  // namespace

bool Table::may_be_note(std::size_t row) const {
  bool lacking = false;
  bool figures = false;
  int required = 0;
  int filled = 0;
  for (std::size_t slot = 0; slot < columns_.size(); ++slot) {
    const std::string_view text = sheet_.cell(row, header_.positions[slot]);
    const bool own = !sheet_.own_cell(row, header_.positions[slot]).empty();
    const Holds holds = columns_[slot].holds;
    const bool figure =
        own && (holds == Holds::time ? parse_moment(text, OddSeconds::round).has_value()
                                     : is_numeric(holds) && (parse_number(text) || parse_duration(text)));
    figures = figures || figure;
    filled += own ? 1 : 0;
    if (columns_[slot].need != Need::required || header_.positions[slot] == kNoColumn) continue;
    ++required;
    lacking = lacking || !own;
  }
  const std::vector<std::string_view> cells = own_cells(sheet_, row);
  if (cells.empty()) return true;
  const bool labelled = starts_a_note(cells.front());
  // Where an id alone makes a row, only its wording tells a note.
  if (required < 2)
    return header_.matches > 1 && filled <= 1 && !figures && (labelled || words(cells.front()).size() > 1);
  return lacking && (labelled || !figures);
}

void Table::leave_out_notes() {
  std::size_t first = body_.size();
  while (first > 1 && may_be_note(body_[first - 1])) --first;
  const auto required = std::ranges::count(columns_, Need::required, &ColumnSpec::need);
  // A row that is only unfinished must stay, to be reported: the notes start at one that reads like a note.
  bool apart = false;
  for (; first < body_.size(); ++first) {
    const std::vector<std::string_view> cells = own_cells(sheet_, body_[first]);
    const std::size_t length = words(cells.front()).size();
    apart = sheet_.row_number(body_[first]) > sheet_.row_number(body_[first] - 1) + 1;
    if (starts_a_note(cells.front())) break;
    if (required < 2        ? apart && length > 3
        : cells.size() == 1 ? length > 2 || (apart && length > 1)
                            : apart && length > 2)
      break;
    if (required >= 2 && apart && cells.size() == 1 && folded(cells.front()).starts_with("note")) break;
  }
  if (first >= body_.size()) return;
  const TableRow start(*this, body_[first]);
  const std::string why = "notes under the table, from " + in_quotes(own_cells(sheet_, body_[first]).front());
  leave_out(why, [&](const TableRow& row) { return row.index_ >= start.index_; });
  first_note_ = start.row_number();
  if (apart) return;
  start.warning("", "notes under the table", "the rows from here on are taken for notes, and are ignored");
  first_note_ = 0;
}

void Table::report_marked_rows(const std::vector<int>& marked, const char* mark) {
  std::vector<int> numbers;
  for (const std::size_t row : body_) {
    if (std::ranges::binary_search(marked, sheet_.row_number(row))) numbers.push_back(sheet_.row_number(row));
  }
  if (numbers.empty()) return;
  remarks_.push_back({name(), "rows", row_ranges(numbers), "rows", mark});
  report({Severity::warning, "", numbers.front(), "", fmt::format("{} rows", mark),
          fmt::format("{} rows are read like any other ({}); delete those that are not meant", mark,
                      row_ranges(numbers))});
}

void Table::find_body() {
  for (std::size_t row = 0; row < header_.row; ++row) left_out_["above the header"].push_back(sheet_.row_number(row));
  for (std::size_t row = header_.row + 1; row < sheet_.rows(); ++row) {
    const auto filled = [&](std::size_t position) { return !sheet_.own_cell(row, position).empty(); };
    const auto any_filled = [&](const auto& positions) { return std::ranges::any_of(positions, filled); };
    const char* why = nullptr;
    if ((sheet_.cell(row, 0).starts_with("# ") || sheet_.cell(row, 0) == "```") && !has_text_from(sheet_, row, 1)) {
      why = "remarks";
    } else if (same_cells(sheet_, header_.row, row)) {
      why = "the header again";
    } else if (!any_filled(header_.positions) && std::ranges::none_of(header_.further, any_filled) &&
               (sheet_.separator() == 0 || !has_text_from(sheet_, row, sheet_.width(header_.row)))) {
      why = "blank in every column that is read";
    }
    if (why == nullptr) {
      body_.push_back(row);
    } else {
      left_out_[why].push_back(sheet_.row_number(row));
    }
  }
  leave_out_notes();
  if (body_.size() > 1 && is_total(sheet_, body_.back())) {
    TableRow(*this, body_.back())
        .warning("", "row of totals", "this row is taken for the table's total, and is ignored");
    left_out_["totals"].push_back(sheet_.row_number(body_.back()));
    body_.pop_back();
  }
  const std::size_t width = sheet_.width(header_.row);
  for (const std::size_t row : body_) {
    if (sheet_.separator() == 0 || !has_text_from(sheet_, row, width)) continue;
    TableRow(*this, row)
        .error("", "more cells than the header",
               fmt::format("the row has {} cells and the header {}; put quotes around a value that contains the "
                           "separator",
                           sheet_.width(row), width));
  }
  if (sheet_.marks().hidden) {
    report({Severity::warning, "", 0, "", "hidden sheet", "this sheet is hidden, and is read all the same"});
  }
  report_marked_rows(sheet_.marks().hidden_rows, "hidden");
  report_marked_rows(sheet_.marks().struck_rows, "struck-out");
}

void Table::leave_out(const std::string& why, const std::function<bool(const TableRow&)>& unwanted) {
  std::erase_if(body_, [&](std::size_t index) {
    const TableRow row(*this, index);
    if (!unwanted(row)) return false;
    row.count_unread(why);
    return true;
  });
}

}  // namespace skyloom::core::io
