#include "io/case/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

bool has_a_value(const CaseTables& tables, std::string_view table, std::string_view column) {
  const auto found = tables.find(table);
  return found != tables.end() && found->second.has_column(column) &&
         std::ranges::any_of(found->second.rows(), [&](const TableRow& row) { return row.has(column); });
}

void warn_of_weekly_input(const CaseTables& tables, const CaseSettings& settings, Diagnostics& faults) {
  const char* cause = "weekly input in a daily case";
  const std::string why =
      fmt::format("is ignored, because the case is one day that repeats; set period = \"week\" in case.toml, or {}",
                  settings.period.empty() ? "period = \"day\" and a date" : "a date to plan");
  for (const auto& [name, table] : tables) {
    for (const ColumnSpec& column : table.columns()) {
      if (!is_weekly_column(column.name) || !has_a_value(tables, name, column.name)) continue;
      table.report({Severity::warning, "", 0, std::string(column.name), cause, "the column " + why});
    }
  }
  if (settings.day_factors) faults.push_back({Severity::warning, "case.toml", 0, "", cause, "day_factors " + why});
}

}  // namespace

Calendar::Calendar(const CaseTables& tables, const CaseSettings& settings, Diagnostics& faults)
    : date_(parse_date(settings.date)), date_reported_(!settings.date.empty()) {
  if (settings.period.empty() ? has_a_value(tables, "flights", "days") : settings.period == "week") {
    planned_ = Days::every();
  } else if (!settings.period.empty() && date_) {
    planned_ = Days::only(weekday_of(*date_));
  } else {
    warn_of_weekly_input(tables, settings, faults);
    return;
  }
  reads_days_ = true;
}

Days Calendar::stated(const TableRow& row, std::string_view column) const {
  if (!reads_days_ || !row.has(column)) return Days::every();
  if (const std::optional<Days> days = parse_days(row.text(column))) return *days;
  row.error(column, "not days of the week",
            fmt::format("{} is not days of the week, such as 1.3.5.., 135, Mon Wed Fri or daily, where 1 is Monday",
                        in_quotes(row.text(column))));
  return {};
}

std::optional<Date> Calendar::date_in(const TableRow& row, std::string_view column) {
  const std::string_view cell = row.text(column);
  // SSIM's word for an open end.
  if (cell.empty() || cell == "00XXX00") return std::nullopt;
  const std::optional<Date> date = parse_date(cell);
  if (!date) {
    row.error(column, "not a date",
              fmt::format("the date {} is ambiguous or does not exist; write YYYY-MM-DD", in_quotes(cell)));
  } else if (!date_ && !std::exchange(date_reported_, true)) {
    row.error(column, "no date", "the row's dates need the case's: set date = \"YYYY-MM-DD\" in case.toml");
  }
  return date;
}

Days Calendar::holding(const TableRow& row, Days days) {
  if (!reads_days_) return planned_;
  const std::optional<Date> first = date_in(row, "effective");
  const std::optional<Date> last = date_in(row, "discontinue");
  if (first && last && *last < *first) {
    row.error("discontinue", "dates out of order",
              fmt::format("{} is before the effective date, {}", date_text(*last), date_text(*first)));
  }
  if (!date_) return first || last ? Days{} : days & planned_;
  Days held;
  for (const int day : days& planned_) {
    const Date date = *date_ + std::chrono::days(day - weekday_of(*date_));
    if (date >= first.value_or(date) && date <= last.value_or(date)) held.add(day);
  }
  if (held.empty() && !days.empty()) leave_out();
  return held;
}

std::optional<DayFactors> Calendar::factors(const TableRow& row) const {
  if (!reads_days_ || !row.has("day_factors")) return std::nullopt;
  std::string fault;
  const std::optional<DayFactors> factors = parse_day_factors(row.text("day_factors"), fault);
  if (!factors) row.error("day_factors", "bad day factors", fault);
  return factors;
}

void Calendar::report_left_out(Diagnostics& faults) const {
  if (left_out_ == 0 || !date_) return;
  faults.push_back({Severity::warning, "case.toml", 0, "", "rows of other dates",
                    fmt::format("rows left out because they do not hold {} {}: {}", weekly() ? "in the week of" : "on",
                                date_text(*date_), left_out_)});
}

std::optional<DayFactors> parse_day_factors(std::string_view text, std::string& fault) {
  constexpr NumberRange kRange{0, 1000};
  take_prefix(text, "[");
  take_suffix(text, "]");
  const std::vector<std::string_view> parts = words(text);
  if (parts.size() != kDaysInWeek) {
    fault = fmt::format("day_factors needs seven numbers from Monday, and {} has {}", in_quotes(text), parts.size());
    return std::nullopt;
  }
  DayFactors factors;
  for (const int day : Days::every()) {
    std::string_view part = parts[static_cast<std::size_t>(day - 1)];
    take_suffix(part, ",");
    const std::optional<SpelledNumber> number = parse_number(part);
    if (!number || !kRange.contains(number->value)) {
      fault = fmt::format("the day factor of {}, {}, is not a number from {} to {}", day_name(day), in_quotes(part),
                          kRange.min, kRange.max);
      return std::nullopt;
    }
    factors[day] = number->value;
  }
  return factors;
}

std::string day_factors_text(const DayFactors& factors, std::string_view separator) {
  return fmt::format("{}", fmt::join(factors.values, separator));
}

bool is_weekly_column(std::string_view column) {
  static const auto kColumns = words("days effective discontinue span day_factors per");
  return std::ranges::find(kColumns, column) != kColumns.end();
}

}  // namespace skyloom::core::io
