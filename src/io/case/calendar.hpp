#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "domain/case_data.hpp"
#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// The tables that a case has, by the names of `case_tables`.
using CaseTables = std::map<std::string_view, Table>;

/// The days that a case plans, and those on which each of its rows holds. There are three kinds of case: a week; one
/// date of a weekly timetable; and a day like any other, which is counted as a Monday, and whose rows all hold.
class Calendar {
 public:
  /// Warns of the weekly columns and settings that a day like any other ignores.
  Calendar(const CaseTables& tables, const CaseSettings& settings, Diagnostics& faults);

  bool weekly() const { return planned_ == Days::every(); }
  /// False for a day like any other, where `@` is a letter like any other.
  bool reads_days() const { return reads_days_; }
  Minutes period() const { return weekly() ? kWeek : kDay; }
  Days planned() const { return planned_; }

  /// The `day` of a row that holds on `day`.
  int label(int day) const { return weekly() ? day : 0; }
  /// The time that is on `day` what `monday` is on Monday.
  PeriodTime on(int day, PeriodTime monday) const { return {monday.minutes() + (day - 1) * kDay, period()}; }

  /// The row's `days`, or every day.
  Days stated(const TableRow& row, std::string_view column = "days") const;
  /// Of `days`, those that are planned and fall between the row's `effective` and `discontinue`.
  Days holding(const TableRow& row, Days days);
  /// The row's `day_factors`.
  std::optional<DayFactors> factors(const TableRow& row) const;

  /// Counts a row that holds on no planned day.
  void leave_out() { ++left_out_; }
  void report_left_out(Diagnostics& faults) const;

 private:
  std::optional<Date> date_in(const TableRow& row, std::string_view column);

  std::optional<Date> date_;
  bool date_reported_ = false;
  bool reads_days_ = false;
  Days planned_ = Days::only(1);
  int left_out_ = 0;
};

/// Seven numbers, separated by spaces. `fault` is set to the complaint if they are not.
std::optional<DayFactors> parse_day_factors(std::string_view text, std::string& fault);
std::string day_factors_text(const DayFactors& factors, std::string_view separator);

/// Whether only a weekly case is written with this column.
bool is_weekly_column(std::string_view column);

}  // namespace skyloom::core::io
