#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/tables/table.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

std::string range_complaint(std::string_view cell, double value, const NumberRange& range) {
  if (value < 0 && range.min == 0) return fmt::format("{} is negative", in_quotes(cell));
  if (value < range.min) return fmt::format("{} is below the least allowed, {}", in_quotes(cell), range.min);
  const char* hint = range.max == 1 && value <= 100 ? "; write a fraction, or a percentage with its % sign" : "";
  return fmt::format("{} is above the most allowed, {}{}", in_quotes(cell), range.max, hint);
}

}  // namespace

int TableRow::row_number() const { return table_->sheet_.row_number(index_); }

std::string_view TableRow::raw(std::string_view column) const { return table_->cell(index_, table_->slot(column)); }

std::string_view TableRow::checked(std::string_view column, std::size_t position, std::string_view cell) const {
  if (!is_error_value(cell)) return cell;
  if (aside_ != nullptr || table_->error_cells_.emplace(index_, position).second) {
    error(column, "error cell", fmt::format("the cell shows the error {}, and has no value", in_quotes(cell)));
  }
  return {};
}

std::string_view TableRow::text(std::string_view column) const {
  const std::size_t slot = table_->slot(column);
  const std::string_view cell = table_->cell(index_, slot);
  const ColumnSpec& spec = table_->columns_[slot];
  if (cell.empty() && spec.need == Need::required &&
      std::ranges::none_of(words(spec.unless), [&](std::string_view other) { return has(other); })) {
    error(column, fmt::format("blank {}", column), "the cell is blank, and needs a value");
  }
  return checked(column, table_->header_.positions[slot], cell);
}

std::vector<std::string_view> TableRow::further(std::string_view column) const {
  std::vector<std::string_view> cells;
  for (const std::size_t position : table_->header_.further[table_->slot(column)]) {
    const std::string_view cell = checked(column, position, table_->sheet_.heading(index_, position));
    if (!cell.empty()) cells.push_back(cell);
  }
  return cells;
}

std::optional<double> TableRow::number(std::string_view column, const NumberRange& range) const {
  const std::string_view cell = text(column);
  if (cell.empty()) return std::nullopt;
  const std::optional<SpelledNumber> spelled = parse_number(cell);
  if (!spelled) {
    error(column, "not a number", fmt::format("{} is not a finite number", in_quotes(cell)));
    return std::nullopt;
  }
  if (spelled->percent && range.max > 1) {
    error(column, "not a number", fmt::format("{} is a percentage, where an amount is needed", in_quotes(cell)));
    return std::nullopt;
  }
  double value = spelled->value;
  const std::size_t slot = table_->slot(column);
  if (!spelled->currency.empty()) table_->note_currency({spelled->currency, row_number(), table_->columns_[slot].name});
  if (spelled->if_grouped && range.contains(*spelled->if_grouped) &&
      !table_->sheet_.is_number(index_, table_->header_.positions[slot])) {
    const char mark = table_->decimal_mark(slot);
    if (mark == 0) {
      error(column, "ambiguous number",
            fmt::format("{} is ambiguous: it may mean {} or {}; write it without a thousands separator, or with a "
                        "fourth decimal",
                        in_quotes(cell), value, *spelled->if_grouped));
      return std::nullopt;
    }
    if (mark != spelled->mark) value = *spelled->if_grouped;
  }
  if (range.contains(value)) return value;
  error(column, value < 0 && range.min == 0 ? "negative number" : "number out of range",
        range_complaint(cell, value, range));
  return std::nullopt;
}

std::optional<int> TableRow::whole(std::string_view column, const NumberRange& range) const {
  const std::optional<double> value = number(column, range);
  if (!value) return std::nullopt;
  constexpr double kRounding = 1e-9;
  if (std::abs(*value - std::round(*value)) <= kRounding) return static_cast<int>(std::lround(*value));
  error(column, "not a whole number", fmt::format("{} is not a whole number", in_quotes(text(column))));
  return std::nullopt;
}

std::optional<Minutes> TableRow::duration(std::string_view column, const NumberRange& range) const {
  const std::string_view cell = raw(column);
  std::optional<Minutes> minutes = cell.empty() ? std::nullopt : parse_duration(cell);
  if (all_digits(cell) && cell.size() <= 5 && digits_value(cell) % 100 < 60 &&
      (table_->habits(table_->slot(column)).padded || folded(table_->heading(column)).ends_with("hhmm"))) {
    minutes = digits_value(cell) / 100 * 60 + digits_value(cell) % 100;
  }
  if (!minutes) return whole(column, range);
  if (range.contains(*minutes)) return minutes;
  error(column, "number out of range", range_complaint(cell, *minutes, range));
  return std::nullopt;
}

std::optional<ClockTime> TableRow::time(std::string_view column) const {
  const std::string_view cell = text(column);
  return cell.empty() ? std::nullopt : checked_time(column, cell, parse_time(cell));
}

std::optional<ClockTime> TableRow::moment(std::string_view column) const {
  const std::string_view cell = text(column);
  return cell.empty() ? std::nullopt : checked_time(column, cell, parse_moment(cell));
}

std::optional<ClockTime> TableRow::checked_time(std::string_view column, std::string_view cell,
                                                std::optional<ClockTime> time) const {
  // Among a data frame's `805.0`, `5.0` is five past midnight.
  if (std::string_view whole = cell; take_suffix(whole, ".0") && all_digits(whole) && table_->has_compact_times()) {
    time = parse_time(whole);
  }
  if (!time) {
    error(column, "not a time",
          fmt::format("{} is not a time of day in whole minutes, such as 08:05, 0805 or 8:05 pm", in_quotes(cell)));
    return std::nullopt;
  }
  if (time->bare && !table_->has_compact_times()) {
    error(column, "ambiguous time",
          fmt::format("{} is ambiguous: it may be an hour, or minutes after midnight; write HH:MM", in_quotes(cell)));
    return std::nullopt;
  }
  return time;
}

TableRow TableRow::aside(Diagnostics& faults) const {
  TableRow row = *this;
  row.aside_ = &faults;
  return row;
}

void TableRow::count_unread(const std::string& why) const { table_->left_out_[why].push_back(row_number()); }

void TableRow::report(Diagnostic fault) const {
  if (aside_ == nullptr) return table_->report(std::move(fault));
  aside_->push_back(std::move(fault));
}

void TableRow::error(std::string_view column, std::string cause, std::string message) const {
  report({Severity::error, "", row_number(), std::string(column), std::move(cause), std::move(message)});
}

void TableRow::warning(std::string_view column, std::string cause, std::string message) const {
  report({Severity::warning, "", row_number(), std::string(column), std::move(cause), std::move(message)});
}

}  // namespace skyloom::core::io
