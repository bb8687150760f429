#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/draft/stations.hpp"
#include "io/timetable/row_dates.hpp"
#include "io/timetable/time_columns.hpp"

namespace skyloom::core::io {

/// What a row says of when it leaves and lands. Its own block time and offsets are checks on the airports' clocks.
class RowTimes {
 public:
  /// A station is null if its clock is not known.
  RowTimes(const TableRow& row, const RowDates& dates, const Station* origin, const Station* destination,
           ColumnClocks clocks);

  /// Sets the times of the leg whose departure the table dates `date`. False if the row is at fault.
  bool set(DatedLeg& leg, Date date);
  /// Sets its departure alone. False if that cell is at fault.
  bool set_departure(DatedLeg& leg, Date date) const;
  /// Which of `origin` and `destination` have no known offset from UTC.
  std::vector<std::string_view> unplaced() const;
  /// Whether a time had seconds.
  bool rounded() const;
  /// Records what the last `set` found amiss.
  void report_doubts() const;

 private:
  struct End {
    const char* column;
    const Station* station;
    std::optional<ClockTime> cell;
    std::optional<Minutes> stated;   ///< The row's own offset of the local clock.
    std::optional<Minutes> clock;    ///< The offset that the column's times are on, unless they are local.
    std::optional<Minutes> implied;  ///< By the same time on the other clock, up to whole days.

    bool placed() const { return station != nullptr || stated.has_value(); }
    Minutes offset_at(UtcTime time) const {
      return stated ? *stated : station != nullptr ? station->offset_at(time) : 0;
    }
  };
  End read_end(const RowDates& dates, const char* column, const char* offset_column, const Station* station,
               std::optional<Minutes> clock);
  void read_twin(End& end) const;
  void check_offsets(const End& end, UtcTime time) const;
  void read_arrival_day(const RowDates& dates);
  UtcTime instant(const End& end, Date date) const;
  Minutes block_by_clocks(UtcTime departure, Date date) const;

  TableRow row_;
  bool sound_ = true;
  End leaves_;
  End lands_;
  std::optional<Minutes> stated_block_;
  UtcTime departure_;
  Minutes clock_block_ = 0;
  Minutes block_ = 0;
};

}  // namespace skyloom::core::io
