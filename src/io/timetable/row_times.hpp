#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/draft/stations.hpp"
#include "io/timetable/row_dates.hpp"

namespace skyloom::core::io {

/// What a row says of when it leaves and lands. Its own block time and offsets are checks on the airports' clocks.
class RowTimes {
 public:
  /// A station is null if its clock is not known.
  RowTimes(const TableRow& row, const RowDates& dates, const Station* origin, const Station* destination, bool utc);

  /// Sets the times of the leg whose departure the table dates `date`. False if the row is at fault.
  bool set(DatedLeg& leg, Date date);
  /// Which of `origin` and `destination` have no known offset from UTC.
  std::vector<std::string_view> unplaced() const;
  /// Records what the last `set` found amiss.
  void report_doubts() const;

 private:
  struct End {
    const char* column;
    const Station* station;
    std::optional<ClockTime> cell;
    std::optional<Minutes> stated;  ///< The row's own offset of the local clock.

    bool placed() const { return station != nullptr || stated.has_value(); }
    Minutes offset_at(UtcTime time) const {
      return stated ? *stated : station != nullptr ? station->offset_at(time) : 0;
    }
  };
  End read_end(const RowDates& dates, const char* column, const char* offset_column, const Station* station);
  void read_arrival_day(const RowDates& dates);
  UtcTime instant(const End& end, Date date) const;
  Minutes block_by_clocks(UtcTime departure, Date date) const;

  TableRow row_;
  bool utc_;
  bool sound_ = true;
  End leaves_;
  End lands_;
  std::optional<Minutes> stated_block_;
  UtcTime departure_;
  Minutes clock_block_ = 0;
  Minutes block_ = 0;
};

}  // namespace skyloom::core::io
