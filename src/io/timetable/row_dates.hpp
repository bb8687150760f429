#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "domain/week.hpp"
#include "io/draft/dated_leg.hpp"
#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// The dates of a timetable's rows, in either form. A getter records any fault in the row.
class RowDates {
 public:
  /// `order` is `dmy`, `mdy` or `ymd`. If it is empty, the table's plain dates settle whether `06/02/2017` has its day
  /// or its month first. A date with no year is the one that is nearest to `near`. Throws `InputError`.
  RowDates(const Table& table, std::string_view order, Date near);

  std::optional<Date> date(const TableRow& row, std::string_view column) const;
  /// A departure or an arrival, with its date settled if the cell has one.
  std::optional<ClockTime> moment(const TableRow& row, std::string_view column) const;
  /// Those of `within` on which the row leaves, by the clock of its departure.
  std::vector<Date> departures(const TableRow& row, DateRange within);
  /// The date of the row that `departures` saw last, within or not, if it has just one.
  std::optional<Date> last_single() const { return last_single_; }
  /// Of the rows that `departures` has seen. None if a row has an open end.
  std::optional<DateRange> span() const { return open_ ? std::nullopt : span_; }
  /// Whether it has seen a row with a date, and whether it has seen none with a date or days.
  bool dated() const { return dated_; }
  bool undated() const { return !dated_ && !patterned_; }

 private:
  std::optional<Date> settled(const TableRow& row, std::string_view column, std::string_view text) const;
  /// The one date of a dated row. `dated` is set if it has any, though at fault.
  std::optional<Date> single_date(const TableRow& row, bool& dated) const;
  std::optional<Date> date_of_parts(const TableRow& row) const;
  void check_single_date(const TableRow& row, Date single) const;
  std::optional<Days> days_of(const TableRow& row);
  void cover(Date first, Date last);

  std::string order_;
  bool order_given_;
  Date near_;
  std::optional<Date> last_single_;
  std::string_view dates_column_;  ///< Empty in a table of patterns.
  std::optional<DateRange> span_;
  bool marks_days_ = false;  ///< It has a column for each day of the week.
  bool expanded_ = false;    ///< Its dated rows repeat the patterns that they come from.
  bool open_ = false;
  bool dated_ = false;
  bool patterned_ = false;
};

}  // namespace skyloom::core::io
