// A leg's times, and what its own row says about them.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/case/case_reader.hpp"
#include "io/case/stated_block.hpp"
#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {
namespace {

std::string_view offset_column(std::string_view time_column) {
  return time_column == "departure" ? "departure_offset" : "arrival_offset";
}

void check_stated_block(const TableRow& row, Minutes block) {
  if (!contradicts_block(row, block)) return;
  const char* column = row.has("block") ? "block" : "block_hours";
  row.warning(column, "block time contradicted",
              fmt::format("the table says {}, but the times give {} minutes, which are used; check the time zones in "
                          "airports.csv",
                          in_quotes(row.raw(column)), block));
}

/// From the departure's date to the arrival's, where the cells tell.
std::optional<int> days_between(const ClockTime& leaves, const ClockTime& lands) {
  if (lands.days) return lands.days;
  if (leaves.date && lands.date) return static_cast<int>((*lands.date - *leaves.date).count());
  return std::nullopt;
}

}  // namespace

void CaseReader::adopt_offsets() {
  const Table* flights = table("flights");
  if (has_clocks_ || flights == nullptr) return;
  // One such column alone may well count days.
  const bool columns = flights->has_column("departure_offset") && flights->has_column("arrival_offset");
  std::unordered_map<int, Minutes> offsets;
  Diagnostics ignored;
  for (const TableRow given : flights->rows()) {
    const TableRow row = given.aside(ignored);
    for (const auto& [place, time] : {std::pair("origin", "departure"), std::pair("destination", "arrival")}) {
      const AirportId at = airport(row, place);
      std::optional<Minutes> offset = parse_moment(row.raw(time)).value_or(ClockTime{}).offset;
      if (columns && row.has(offset_column(time))) {
        offset = parse_utc_offset(row.raw(offset_column(time)));
        if (!offset) return;
      }
      if (at && offset && offsets.try_emplace(at.index(), *offset).first->second != *offset) return;
    }
    ignored.clear();
  }
  for (const auto& [at, offset] : offsets) data_.airports[AirportId{at}].utc_offset = offset;
}

Minutes CaseReader::local_minutes(const TableRow& row, std::string_view column, const ClockTime& time,
                                  AirportId at) const {
  const Airport& place = data_.airports[at];
  const auto contradict = [&](std::string_view where) {
    row.warning(where, "offset contradicted",
                fmt::format("the table says {}, but {} is taken to be at {}; check its time zone in airports.csv",
                            in_quotes(row.raw(where)), place.name, utc_offset_text(place.utc_offset)));
  };
  const std::string_view beside = offset_column(column);
  if (row.has(beside) && parse_utc_offset(row.raw(beside)) != place.utc_offset) contradict(beside);
  if (time.offset.value_or(0) != 0 && time.offset != place.utc_offset) contradict(column);
  return time.minutes + (time.offset ? place.utc_offset - *time.offset : 0);
}

CaseReader::Leg CaseReader::read_leg(const TableRow& row, bool true_clocks) {
  Leg leg{airport(row, "origin"), airport(row, "destination")};
  const std::optional<ClockTime> leaves = row.moment("departure");
  const std::optional<ClockTime> lands = row.moment("arrival");
  const std::optional<Minutes> elapsed = row.has("arrival") ? std::nullopt : stated_block(row);
  if (leaves && leaves->days.value_or(0) != 0) {
    row.error("departure", "bad day offset",
              "a departure takes no day offset: its day is the one on which the flight leaves");
    return leg;
  }
  const std::optional<int> days = lands ? days_between(leaves.value_or(ClockTime{}), *lands) : std::nullopt;
  if (days && (*days < -1 || *days > 2)) {
    row.error("arrival", "bad day offset",
              fmt::format("the day offset of {} is not from -1 to +2", in_quotes(row.text("arrival"))));
    return leg;
  }
  if (!leg.origin || !leg.destination || !leaves || (!lands && !elapsed) || !clocks_known_) return leg;

  const Minutes local = local_minutes(row, "departure", *leaves, leg.origin);
  if (calendar_.reads_days() && local != leaves->minutes && (local < 0 || local >= kDay)) {
    row.error("departure", "day in doubt",
              in_quotes(row.text("departure")) + " is on another day at its airport; write the local time and days");
  }
  const Minutes departure = local - data_.airports[leg.origin].utc_offset;
  leg.departure = PeriodTime(departure, data_.period);
  if (lands) {
    const Minutes arrival =
        local_minutes(row, "arrival", *lands, leg.destination) - data_.airports[leg.destination].utc_offset;
    leg.block = days ? arrival + *days * kDay - departure : wrap(arrival - departure - 1, kDay) + 1;
  } else {
    leg.block = *elapsed;
  }
  if (leg.block <= 0) {
    row.error("arrival", "arrival not after departure",
              fmt::format("with its day offset, {} is not after the departure", in_quotes(row.text("arrival"))));
    return leg;
  }
  check_block(row, leg, days.has_value());
  if (lands) check_stated_block(row, leg.block);
  if (lands && !lands->offset && !true_clocks) check_clock_change(row, leg);
  return leg;
}

bool CaseReader::changes_clocks(AirportId id) {
  const auto [entry, fresh] = changes_clocks_.try_emplace(id.index(), false);
  const Airport& place = data_.airports[id];
  const std::optional<Date> date = fresh && !place.timezone.empty() ? parse_date(data_.settings.date) : std::nullopt;
  if (date && zone_offset(place.timezone, *date) == place.utc_offset) {
    const std::chrono::days reach(kDaysInWeek + 2);
    entry->second = zone_offset(place.timezone, *date - reach) != zone_offset(place.timezone, *date + reach);
  }
  return entry->second;
}

void CaseReader::check_clock_change(const TableRow& row, const Leg& leg) {
  if (!changes_clocks(leg.origin) && !changes_clocks(leg.destination)) return;
  const Date date = parse_date(data_.settings.date).value_or(Date{});
  // How far the airport's clock is then from the one that the case uses.
  const auto shift = [&](AirportId id, Date day, Minutes utc) {
    const Airport& place = data_.airports[id];
    if (!changes_clocks(id)) return 0;
    return zone_offset(place.timezone, day, utc + place.utc_offset).value_or(place.utc_offset) - place.utc_offset;
  };
  const Minutes offset = data_.airports[leg.origin].utc_offset;
  const Minutes leaves = leg.departure.local(offset).minutes() - offset;
  Diagnostics ignored;
  const Days days = calendar_.weekly() ? Days::every() : Days::only(weekday_of(date));
  for (const int weekday : days& calendar_.stated(row.aside(ignored))) {
    const Date day = date + std::chrono::days(weekday - weekday_of(date));
    const Minutes error = shift(leg.destination, day, leaves + leg.block) - shift(leg.origin, day, leaves);
    if (error == 0) continue;
    return row.warning("arrival", "clocks change",
                       fmt::format("the clocks change, so on {} these times are {} minutes apart, and not the {} that "
                                   "are used; choose a date away from the change",
                                   date_text(day), leg.block - error, leg.block));
  }
}

void CaseReader::check_block(const TableRow& row, const Leg& leg, bool has_day_offset) const {
  std::string doubt =
      absurd_block(data_.airports[leg.origin], data_.airports[leg.destination], leg.block, has_day_offset);
  if (!doubt.empty()) row.warning("arrival", "absurd block time", std::move(doubt));
}

}  // namespace skyloom::core::io
