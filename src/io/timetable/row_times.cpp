#include "io/timetable/row_times.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <string>
#include <utility>

#include "io/case/stated_block.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// What a case's arrival can say, with its day offset.
constexpr Minutes kLongestImportedBlock = 2 * kDay;

std::string hours_and_minutes(Minutes block) { return fmt::format("{} h {:02} min", block / 60, block % 60); }

}  // namespace

RowTimes::RowTimes(const TableRow& row, const RowDates& dates, const Station* origin, const Station* destination,
                   ColumnClocks clocks)
    : row_(row),
      leaves_(read_end(dates, "departure", "departure_offset", origin, clocks.departure)),
      lands_(read_end(dates, "arrival", "arrival_offset", destination, clocks.arrival)) {
  // Beside an arrival, a block time is only a check.
  Diagnostics ignored;
  stated_block_ = stated_block(row.has("arrival") ? row.aside(ignored) : row);
  read_arrival_day(dates);
  if (leaves_.cell && leaves_.cell->days.value_or(0) != 0) {
    row.error("departure", "bad day offset", "a departure takes no day offset: its day is the one on which it leaves");
  }
  sound_ = sound_ && leaves_.cell && (row.has("arrival") ? lands_.cell.has_value() : stated_block_.has_value());
}

RowTimes::End RowTimes::read_end(const RowDates& dates, const char* column, const char* offset_column,
                                 const Station* station, std::optional<Minutes> clock) {
  End end{column, station, dates.moment(row_, column), parse_utc_offset(row_.text(offset_column)), clock};
  if (row_.has(offset_column) && !end.stated) {
    row_.error(offset_column, "not a UTC offset",
               fmt::format("{} is not a UTC offset such as -04:00 or +05:30", in_quotes(row_.text(offset_column))));
    sound_ = false;
  }
  // A time in UTC says nothing of the local clock.
  if (!end.stated && end.cell && end.cell->offset != 0) end.stated = end.cell->offset;
  read_twin(end);
  return end;
}

void RowTimes::read_twin(End& end) const {
  const std::string column = std::string(end.column) + "_utc";
  if (!end.cell || !row_.has(column)) return;
  const std::optional<ClockTime> twin = parse_moment(row_.raw(column), OddSeconds::round);
  if (!twin) return;
  // Nearly all of the world's clocks are from ten hours behind UTC to thirteen ahead.
  constexpr Minutes kFarthestWest = 10 * 60 + 30;
  const Minutes ahead = end.clock ? twin->minutes - end.cell->minutes : end.cell->minutes - twin->minutes;
  end.implied = wrap(ahead + kFarthestWest, kDay) - kFarthestWest;
  if (!end.placed() && *end.implied % 15 == 0) end.stated = end.implied;
}

bool RowTimes::rounded() const {
  return (leaves_.cell && leaves_.cell->rounded) || (lands_.cell && lands_.cell->rounded);
}

std::vector<std::string_view> RowTimes::unplaced() const {
  std::vector<std::string_view> columns;
  if (!leaves_.placed()) columns.emplace_back("origin");
  if (!lands_.placed()) columns.emplace_back("destination");
  return columns;
}

void RowTimes::read_arrival_day(const RowDates& dates) {
  if (!lands_.cell) return;
  ClockTime& cell = *lands_.cell;
  // Beside the arrival's own date or offset, these columns are only a check.
  Diagnostics ignored;
  const auto settle = [&](auto& own, const auto& beside, const char* column) {
    if (own && beside && own != beside) {
      row_.warning(
          column, "day of arrival differs",
          fmt::format("{} is used, but this says {}", in_quotes(row_.raw("arrival")), in_quotes(row_.raw(column))));
    }
    if (!own) own = beside;
  };
  const TableRow counted = cell.date || cell.days ? row_.aside(ignored) : row_;
  settle(cell.date, dates.date(cell.date ? row_.aside(ignored) : row_, "arrival_date"), "arrival_date");
  if (!row_.has("arrival_day")) return;
  // P is the previous day in OAG's extracts.
  const bool previous = upper_case(row_.raw("arrival_day")) == "P";
  settle(cell.days, previous ? std::optional(-1) : counted.whole("arrival_day", {-1, 2}), "arrival_day");
}

UtcTime RowTimes::instant(const End& end, Date date) const {
  const ClockTime& cell = end.cell.value();
  const UtcTime clock = date + std::chrono::minutes(cell.minutes);
  const Minutes local = end.stated ? *end.stated : end.station != nullptr ? end.station->offset_when(clock) : 0;
  return clock - std::chrono::minutes(cell.offset.value_or(end.clock.value_or(local)));
}

Minutes RowTimes::block_by_clocks(UtcTime departure, Date date) const {
  const ClockTime& cell = lands_.cell.value();
  const auto block = [&](Date day) { return static_cast<Minutes>((instant(lands_, day) - departure).count()); };
  if (cell.date || cell.days) return block(cell.date.value_or(date + std::chrono::days(cell.days.value_or(0))));
  // The clocks may change overnight, so each day is tried with its own offset.
  Date day = date - std::chrono::days(2);
  while (block(day) <= 0) day += std::chrono::days(1);
  return block(day);
}

bool RowTimes::set_departure(DatedLeg& leg, Date date) const {
  if (!leaves_.cell) return false;
  leg.departure = instant(leaves_, date);
  leg.origin_offset = leaves_.offset_at(leg.departure);
  return true;
}

bool RowTimes::set(DatedLeg& leg, Date date) {
  if (!sound_) return false;
  departure_ = instant(leaves_, date);
  block_ = clock_block_ = lands_.cell ? block_by_clocks(departure_, date) : stated_block_.value_or(0);
  // The block time knows best which day it is.
  if (stated_block_ && (*stated_block_ - block_) % kDay == 0) block_ = *stated_block_;
  if (block_ <= 0 || block_ > kLongestImportedBlock) {
    row_.error("arrival", block_ <= 0 ? "arrival not after departure" : "absurd block time",
               fmt::format("{} is {} the departure; check the times, their zones and --utc",
                           in_quotes(row_.text("arrival")), block_ <= 0 ? "not after" : "more than two days after"));
    return sound_ = false;
  }
  leg.departure = departure_;
  leg.block = block_;
  leg.origin_offset = leaves_.offset_at(departure_);
  leg.destination_offset = lands_.offset_at(departure_ + std::chrono::minutes(block_));
  return true;
}

void RowTimes::check_offsets(const End& end, UtcTime time) const {
  if (end.implied && (end.offset_at(time) - *end.implied) % kDay != 0) {
    row_.warning(end.column, "local time and UTC differ",
                 fmt::format("{} is used, but {} beside it is not the same moment at an offset of {}",
                             in_quotes(row_.raw(end.column)), in_quotes(row_.raw(std::string(end.column) + "_utc")),
                             utc_offset_text(end.offset_at(time))));
  }
  if (!end.stated || end.station == nullptr || end.station->offset_at(time) == *end.stated) return;
  row_.warning(
      end.column, "offsets differ",
      fmt::format("the row's offset of {} is used, but the airports' table has {} at {}", utc_offset_text(*end.stated),
                  end.station->airport().name, utc_offset_text(end.station->offset_at(time))));
}

void RowTimes::report_doubts() const {
  check_offsets(leaves_, departure_);
  check_offsets(lands_, departure_ + std::chrono::minutes(block_));
  if (!stated_block_ || !contradicts_block(row_, clock_block_)) return;
  if (rounded() && std::abs(*stated_block_ - clock_block_) <= 1) return;
  const std::string stated = "the row's block time is " + hours_and_minutes(*stated_block_);
  if (block_ != clock_block_) {
    row_.warning("arrival", "day of arrival differs", stated + ", which is used, but its arrival is on another day");
    return;
  }
  const std::string differ = fmt::format("{}, but its times give {}", stated, hours_and_minutes(block_));
  if (unplaced().empty() || leaves_.clock) {
    row_.warning("block", "block times differ", differ + ", which is used; check the times, their zones and --utc");
  } else {
    row_.error("block", "block times differ", differ + " on one clock; give the time zones with --airports world");
  }
}

}  // namespace skyloom::core::io
