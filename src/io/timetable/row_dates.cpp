#include "io/timetable/row_dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/timetable_columns.hpp"

namespace skyloom::core::io {
namespace {

/// The date in a cell that may also have a time. Empty for a time alone.
std::string date_in(std::string_view cell) {
  if (cell.empty()) return {};
  const std::optional<ClockTime> moment = parse_moment(cell);
  return moment ? moment->date_text : std::string(cell);
}

/// The numbers of a date such as `06/02/2017`, whose order is in doubt.
std::optional<std::array<int, 3>> year_last(std::string_view text) {
  std::array<int, 3> parts{};
  for (std::size_t n = 0; n < parts.size(); ++n) {
    const std::string_view digits = text.substr(0, n < 2 ? text.find_first_of("/.-") : text.size());
    if (!all_digits(digits) || (n < 2 ? digits.size() > 2 : digits.size() != 4 && digits.size() != 2))
      return std::nullopt;
    parts.at(n) = digits_value(digits);
    text.remove_prefix(std::min(digits.size() + 1, text.size()));
  }
  // As in SSIM, years of two digits run from 1970 to 2069.
  if (parts[2] < 100) parts[2] += parts[2] < 70 ? 2000 : 1900;
  return parts;
}

}  // namespace

RowDates::RowDates(const Table& table) {
  constexpr int kMonths = 12;
  std::set<bool> day_first;
  for (const char* column : {"date", "arrival_date", "effective", "discontinue", "departure", "arrival"}) {
    if (!table.has_column(column)) continue;
    for (const TableRow row : table.rows()) {
      const auto parts = row.has(column) ? year_last(date_in(row.raw(column))) : std::nullopt;
      if (parts && ((*parts)[0] > kMonths) != ((*parts)[1] > kMonths)) day_first.insert((*parts)[0] > kMonths);
    }
  }
  if (day_first.size() == 1) day_first_ = *day_first.begin();
  for (const char* column : {"month", "date"}) {
    if (std::ranges::any_of(table.rows(), [&](const TableRow& row) { return row.has(column); })) dates_column_ = column;
  }
  marks_days_ = std::ranges::any_of(kWeekdayColumns, [&](std::string_view day) { return table.has_column(day); });
  for (const std::string_view day : kWeekdayColumns) {
    if (!marks_days_ || table.has_column(day)) continue;
    table.report(
        {Severity::error, "", 0, std::string(day), "missing column",
         fmt::format("other days have a column each, but none is found for {0}; name it with --column {0}=HEADER",
                     day)});
  }
}

std::optional<Date> RowDates::settled(const TableRow& row, std::string_view column, std::string_view text) const {
  std::optional<Date> date = parse_date(text);
  const auto parts = date ? std::nullopt : year_last(text);
  if (parts && day_first_) {
    const auto [first, second, year] = *parts;
    date = parse_date(fmt::format("{}-{}-{}", year, *day_first_ ? second : first, *day_first_ ? first : second));
  }
  if (!date && text.size() == std::string_view("46180").size() && all_digits(text)) {
    row.error(column, "not a date",
              fmt::format("{} may be a spreadsheet's count of days; format the column as dates", in_quotes(text)));
  } else if (!date) {
    row.error(column, "not a date",
              fmt::format("the date {} is ambiguous or does not exist; write YYYY-MM-DD", in_quotes(text)));
  }
  return date;
}

std::optional<Date> RowDates::date(const TableRow& row, std::string_view column) const {
  const std::string_view cell = row.text(column);
  // SSIM's word for an open end.
  if (cell.empty() || cell == "00XXX00") return std::nullopt;
  const std::string text = parse_date(cell) ? "" : date_in(cell);
  return settled(row, column, text.empty() ? cell : text);
}

std::optional<ClockTime> RowDates::moment(const TableRow& row, std::string_view column) const {
  // A workbook shows midnight as the bare date.
  const std::string_view cell = row.raw(column);
  const bool bare_date = !cell.empty() && !parse_moment(cell) && (parse_date(cell) || year_last(cell));
  std::optional<ClockTime> time = bare_date ? ClockTime{.date_text = std::string(cell)} : row.moment(column);
  if (!time || time->date || time->date_text.empty()) return time;
  time->date = settled(row, column, time->date_text);
  return time->date ? time : std::nullopt;
}

std::optional<Date> RowDates::single_date(const TableRow& row, bool& dated) const {
  dated = true;
  const std::string_view departure = row.raw("departure");
  if (const std::string text = date_in(departure);
      !text.empty() && (text != departure || parse_date(text) || year_last(text))) {
    return settled(row, "departure", text);
  }
  if (row.has("date")) return date(row, "date");
  if (row.has("year") && row.has("month") && row.has("day")) {
    const auto part = [&](std::string_view column) {
      std::string_view cell = row.text(column);
      take_suffix(cell, ".0");
      return cell;
    };
    return settled(row, "day", fmt::format("{}-{}-{}", part("year"), part("month"), part("day")));
  }
  dated = !dates_column_.empty() && !row.has("days") && !row.has("effective");
  if (dated) row.error(dates_column_, "blank date", "the row needs a date, or a year, a month and a day");
  return std::nullopt;
}

void RowDates::cover(Date first, Date last) {
  span_ = span_ ? DateRange{std::min(span_->first, first), std::max(span_->last, last)} : DateRange{first, last};
}

std::optional<Days> RowDates::days_of(const TableRow& row) {
  // Without a month, a `day` is one of the week.
  const char* column = row.has("days") || row.has("month") ? "days" : "day";
  patterned_ = patterned_ || marks_days_ || row.has(column);
  if (row.has(column)) {
    const std::optional<Days> days = parse_days(row.text(column));
    if (days) return days;
    row.error(column, "not days of the week",
              fmt::format("{} is not days of the week, such as 1.3.5.., 135, Mon Wed Fri or daily, where 1 is Monday",
                          in_quotes(row.raw(column))));
    return std::nullopt;
  }
  if (!marks_days_) return Days::every();
  static const auto kOff = words("0 00 n no false");
  static const auto kOn = words("1 10 y yes true x");
  Days days;
  for (const int day : Days::every()) {
    const std::string_view name = kWeekdayColumns.at(static_cast<std::size_t>(day - 1));
    const std::string_view cell = row.text(name);
    const std::string mark = folded(cell);
    if (cell.empty() || cell == "." || is_placeholder(cell) || std::ranges::count(kOff, mark) > 0) continue;
    if (std::ranges::count(kOn, mark) > 0 || mark == std::to_string(day) || (!mark.empty() && name.starts_with(mark))) {
      days.add(day);
    } else {
      row.error(name, "not a mark", fmt::format("{} is not a mark such as X, Y, 1, N, 0 or a blank", in_quotes(cell)));
    }
  }
  return days;
}

std::vector<Date> RowDates::departures(const TableRow& row, DateRange within) {
  bool dated = false;
  const std::optional<Date> single = single_date(row, dated);
  dated_ = dated_ || dated;
  if (single) cover(*single, *single);
  if (dated) return single && within.contains(*single) ? std::vector{*single} : std::vector<Date>{};

  const std::optional<Days> days = days_of(row);
  if (!days) return {};
  const std::optional<Date> first = date(row, "effective");
  const std::optional<Date> last = date(row, "discontinue");
  patterned_ = patterned_ || first || last;
  open_ = open_ || !first || !last;
  if (first && last) cover(*first, *last);
  if (first && last && *last < *first) {
    row.error("discontinue", "dates out of order",
              fmt::format("{} is before the effective date, {}", date_text(*last), date_text(*first)));
  }
  std::vector<Date> dates;
  for (Date day = within.first; day <= within.last; day += std::chrono::days(1)) {
    if (days->has(weekday_of(day)) && day >= first.value_or(day) && day <= last.value_or(day)) dates.push_back(day);
  }
  return dates;
}

}  // namespace skyloom::core::io
