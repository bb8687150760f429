#include "io/timetable/row_dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/timetable_columns.hpp"

namespace skyloom::core::io {
namespace {

/// The date in a cell that may also have a time. Empty for a time alone.
std::string date_in(std::string_view cell) {
  if (cell.empty()) return {};
  const std::optional<ClockTime> moment = parse_moment(cell, OddSeconds::round);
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
  return parts;
}

/// As in SSIM, years of two digits run from 1970 to 2069.
int whole_year(int year) { return year >= 100 ? year : year + (year < 70 ? 2000 : 1900); }

std::optional<Date> date_in_order(const std::array<int, 3>& parts, std::string_view order) {
  const auto part = [&](char letter) { return parts.at(order.find(letter)); };
  return parse_date(fmt::format("{}-{}-{}", whole_year(part('y')), part('m'), part('d')));
}

/// Whether one pattern stands on rows of several dates, as in a vendor's extract by day.
bool repeats_patterns(const Table& table) {
  if (!table.has_column("days") && !table.has_column("discontinue") && !table.has_column("monday")) return false;
  std::map<std::array<std::string_view, 4>, std::array<std::string_view, 3>> dates;
  return std::ranges::any_of(table.rows(), [&](const TableRow& row) {
    const std::string_view departure = row.raw("departure");
    const std::array date{row.raw("date"), row.raw("day"), row.has("date") || row.has("day") ? "" : departure};
    const std::array pattern{row.raw("flight"), row.raw("origin"), row.raw("days"), row.raw("discontinue")};
    return dates.try_emplace(pattern, date).first->second != date;
  });
}

/// The days that have a mark in their own column.
Days marked_days(const TableRow& row) {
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

}  // namespace

RowDates::RowDates(const Table& table, std::string_view order, Date near)
    : order_(lower_case(trimmed(order))), order_given_(!order_.empty()), near_(near) {
  if (order_given_ && order_ != "dmy" && order_ != "mdy" && order_ != "ymd") {
    throw InputError(fmt::format("--date-order {} is not dmy, mdy or ymd", in_quotes(order)));
  }
  constexpr int kMonths = 12;
  std::set<bool> day_first;
  for (const char* column : {"date", "arrival_date", "effective", "discontinue", "departure", "arrival"}) {
    for (const TableRow row : table.rows()) {
      const auto parts = row.has(column) ? year_last(date_in(row.raw(column))) : std::nullopt;
      if (parts && ((*parts)[0] > kMonths) != ((*parts)[1] > kMonths)) day_first.insert((*parts)[0] > kMonths);
    }
  }
  if (!order_given_ && day_first.size() == 1) order_ = *day_first.begin() ? "dmy" : "mdy";
  for (const char* column : {"month", "date"}) {
    if (std::ranges::any_of(table.rows(), [&](const TableRow& row) { return row.has(column); })) dates_column_ = column;
  }
  if (dates_column_ == "month" && table.has_column("day") && !table.has_column("year")) {
    table.report({Severity::warning, "", 0, "year", "no year",
                  "the table has months and days but no year, so each date is taken near the one that is imported; if "
                  "it has a year, give --column year=HEADER"});
  }
  expanded_ = repeats_patterns(table);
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
  const auto parts = year_last(text);
  std::optional<Date> date = parts && order_given_ ? std::nullopt : parse_date(text);
  if (!date && parts && !order_.empty()) date = date_in_order(*parts, order_);
  if (!date && parts && order_.empty() && (*parts)[0] == (*parts)[1]) date = date_in_order(*parts, "dmy");
  if (date) return date;
  const std::string shown = in_quotes(text);
  if (parts && order_given_) {
    row.error(column, "order of dates", fmt::format("{} is no date in the order {} of --date-order", shown, order_));
  } else if (parts && (date_in_order(*parts, "dmy") || date_in_order(*parts, "mdy"))) {
    row.error(column, "order of dates",
              fmt::format("the date {} is ambiguous; give --date-order dmy if the day is first, or mdy if the month is",
                          shown));
  } else if (text.size() == std::string_view("46180").size() && all_digits(text)) {
    row.error(column, "not a date",
              fmt::format("{} may be a spreadsheet's count of days; format the column as dates", shown));
  } else {
    row.error(column, "not a date", fmt::format("{} is not a date such as 2026-06-10", shown));
  }
  return std::nullopt;
}

std::optional<Date> RowDates::date(const TableRow& row, std::string_view column) const {
  const std::string_view cell = row.text(column);
  // SSIM's word for an open end.
  if (cell.empty() || cell == "00XXX00") return std::nullopt;
  const std::string text = date_in(cell);
  return settled(row, column, text.empty() ? cell : text);
}

std::optional<ClockTime> RowDates::moment(const TableRow& row, std::string_view column) const {
  // A workbook shows midnight as the bare date.
  const std::string_view cell = row.raw(column);
  std::optional<ClockTime> time = cell.empty() ? std::nullopt : parse_moment(cell, OddSeconds::round);
  if (!time && (parse_date(cell) || year_last(cell))) {
    time = ClockTime{.date_text = std::string(cell)};
  } else if (!time || (!time->rounded && time->date_text.empty())) {
    time = row.moment(column);
  }
  if (!time || time->date_text.empty()) return time;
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
  if (row.has("month") && row.has("day")) return date_of_parts(row);
  dated = !dates_column_.empty() && !row.has("days") && !row.has("effective");
  if (dated && row.has("month")) {
    row.error("day", "blank date", "the row has a month but no day; fill it in, or give --column day=HEADER");
  } else if (dated) {
    row.error(dates_column_, "blank date", "the row needs a date, or a year, a month and a day");
  } else if (row.has("month") && !row.has("effective")) {
    row.warning("month", "month without a day",
                "the month is not read, so the row is flown in any; give its first and last dates as effective and "
                "discontinue");
  }
  return std::nullopt;
}

std::optional<Date> RowDates::date_of_parts(const TableRow& row) const {
  const auto part = [&](std::string_view column) {
    std::string_view cell = row.text(column);
    take_suffix(cell, ".0");
    return cell;
  };
  const auto in_year = [&](const auto& year) { return fmt::format("{}-{}-{}", year, part("month"), part("day")); };
  const std::string_view year = part("year");
  if (year.size() == 2 && all_digits(year)) return settled(row, "day", in_year(whole_year(digits_value(year))));
  if (!year.empty()) return settled(row, "day", in_year(year));
  if (row.table().has_column("year")) {
    row.error("year", "blank date", "the row has a month and a day, but no year");
    return std::nullopt;
  }
  const int asked = static_cast<int>(std::chrono::year_month_day(near_).year());
  std::optional<Date> nearest;
  for (const int tried : {asked, asked - 1, asked + 1}) {
    const std::optional<Date> day = parse_date(in_year(tried));
    if (day && (!nearest || std::chrono::abs(*day - near_) < std::chrono::abs(*nearest - near_))) nearest = day;
  }
  return nearest ? nearest : settled(row, "day", in_year(asked));
}

/// A day's difference is no contradiction: a log may date a flight by the day on which it began, or in UTC.
void RowDates::check_single_date(const TableRow& row, Date single) const {
  Diagnostics ignored;
  const TableRow quiet = row.aside(ignored);
  const auto contradict = [&](const char* column, const char* remedy) {
    row.warning(column, "date contradicted",
                fmt::format("the row is flown on {} alone, a {}, though it also says {}{}", date_text(single),
                            day_name(weekday_of(single)), in_quotes(row.raw(column)), remedy));
  };
  const auto far = [&](std::optional<Date> other) { return other && std::chrono::abs(*other - single).count() > 1; };
  if (far(date(quiet, "date"))) contradict("date", "");
  if (row.has("year") && row.has("month") && row.has("day") && far(date_of_parts(quiet))) contradict("day", "");
  const char* remedy = "; if it is a pattern, give --column date= to read its days and period";
  const std::optional<Days> days = row.has("days") ? parse_days(row.raw("days")) : std::nullopt;
  if (days && days->size() == 1 && !days->has(weekday_of(single))) {
    contradict("days", "; --column days= leaves that unread");
  }
  if (expanded_) return;
  if (days && days->size() > 1) {
    contradict("days", remedy);
  } else if (far(date(quiet, "discontinue"))) {
    contradict("discontinue", remedy);
  } else if (marks_days_ && marked_days(quiet).size() > 1) {
    row.warning("date", "date contradicted",
                fmt::format("the row is flown on its date alone, though it marks several days{}", remedy));
  }
}

void RowDates::cover(Date first, Date last) {
  span_ = span_ ? DateRange{std::min(span_->first, first), std::max(span_->last, last)} : DateRange{first, last};
}

std::optional<Days> RowDates::days_of(const TableRow& row) {
  // Without a month, a `day` is one of the week.
  const char* column = row.has("days") || row.has("month") ? "days" : "day";
  patterned_ = patterned_ || marks_days_ || row.has(column);
  const Days marked = marks_days_ ? marked_days(row) : Days{};
  if (row.has(column) && !marked.empty() && parse_days(row.raw(column)) != marked) {
    row.warning(column, "days contradicted",
                fmt::format("{} disagrees with the columns of the days, whose {} is used; 1 is Monday",
                            in_quotes(row.raw(column)), days_text(marked)));
  }
  if (row.has(column) && marked.empty()) {
    const std::optional<Days> days = parse_days(row.text(column));
    if (days) return days;
    row.error(column, "not days of the week",
              fmt::format("{} is not days of the week, such as 1.3.5.., 135, Mon Wed Fri or daily, where 1 is Monday",
                          in_quotes(row.raw(column))));
    return std::nullopt;
  }
  if (!marks_days_ && row.table().has_column("days") && !row.has("effective")) {
    row.warning("days", "blank days", "the row has no days of operation, and is taken to be daily");
  }
  return marks_days_ ? marked : Days::every();
}

std::vector<Date> RowDates::departures(const TableRow& row, DateRange within) {
  bool dated = false;
  const std::optional<Date> single = single_date(row, dated);
  dated_ = dated_ || dated;
  last_single_ = single;
  if (single) cover(*single, *single);
  if (single && within.contains(*single)) check_single_date(row, *single);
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
  if (first && last && (*last - *first).count() == 1 && !marks_days_ && !row.has("days")) {
    row.warning("discontinue", "period of two days",
                "the row is flown on both its dates; if they are those of its departure and its arrival, name them "
                "with --column date=HEADER and --column arrival_date=HEADER");
  }
  std::vector<Date> dates;
  for (Date day = within.first; day <= within.last; day += std::chrono::days(1)) {
    if (days->has(weekday_of(day)) && day >= first.value_or(day) && day <= last.value_or(day)) dates.push_back(day);
  }
  return dates;
}

}  // namespace skyloom::core::io
