#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "io/case/case_reader.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {
namespace {

double kilometres_apart(const Coordinates& a, const Coordinates& b) {
  constexpr double kEarthRadius = 6371;
  constexpr double kRadians = std::numbers::pi / 180;
  const double north = std::sin((b.latitude - a.latitude) * kRadians / 2);
  const double east = std::sin((b.longitude - a.longitude) * kRadians / 2);
  const double chord = north * north + std::cos(a.latitude * kRadians) * std::cos(b.latitude * kRadians) * east * east;
  return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

std::optional<Coordinates> read_position(const TableRow& row) {
  const auto latitude = row.number("latitude", {-90, 90});
  const auto longitude = row.number("longitude", {-180, 180});
  if (latitude && longitude) return Coordinates{*latitude, *longitude};
  if (row.has("latitude") != row.has("longitude")) {
    row.warning(row.has("latitude") ? "longitude" : "latitude", "half a position",
                "the position is ignored: it needs both latitude and longitude");
  }
  return std::nullopt;
}

}  // namespace

void CaseReader::read_airports() {
  airports_.listed_in(table("airports") != nullptr ? table("airports") : table("flights"));
  const std::vector<TableRow> listed = rows("airports");
  const auto has_clock = [](const TableRow& row) { return row.has("utc_offset") || row.has("timezone"); };
  const bool any_clock = std::ranges::any_of(listed, has_clock);
  if (table("airports") != nullptr && !table("airports")->readable()) clocks_known_ = false;
  for (const TableRow row : listed) {
    const std::optional<Minutes> offset = read_offset(row);
    if (has_clock(row) && !offset) clocks_known_ = false;
    if (any_clock && !has_clock(row)) {
      row.warning(
          "utc_offset", "no time zone",
          fmt::format("{} has no utc_offset or timezone, and is taken to be on UTC", in_quotes(row.text("airport"))));
    }
    Airport airport{.utc_offset = offset.value_or(0),
                    .timezone = std::string(row.text("timezone")),
                    .position = read_position(row),
                    .min_connect = row.whole("min_connect_minutes", {0, kDay}),
                    .iata = std::string(row.text("iata"))};
    if (!airports_.define(row, "airport")) continue;
    airport.name = row.text("airport");
    data_.airports.add(std::move(airport));
  }
}

std::optional<Minutes> CaseReader::read_offset(const TableRow& row) {
  const std::string_view stated = row.text("utc_offset");
  const std::optional<Minutes> offset = parse_utc_offset(stated);
  if (!stated.empty() && !offset) {
    row.error("utc_offset", "not a UTC offset",
              fmt::format("{} is not a UTC offset such as -04:00 or +05:30", in_quotes(stated)));
  }
  const std::string_view zone = row.text("timezone");
  if (zone.empty()) return offset;

  const std::optional<Date> date = parse_date(data_.settings.date);
  if (stated.empty() && data_.settings.date.empty() && !std::exchange(date_reported_, true)) {
    row.error("timezone", "no date",
              "a time zone needs the case's date, because clocks change: set date = \"YYYY-MM-DD\" in case.toml");
  }
  const std::optional<Minutes> zoned = zone_offset(zone, date.value_or(Date{}));
  if (!zoned && stated.empty()) row.error("timezone", "unknown time zone", unknown_zone_message(zone));
  if (!date) return offset;
  if (offset && zoned && offset != zoned) {
    row.warning("utc_offset", "offset and time zone differ",
                fmt::format("{} is used, but {} is at {} on {}", utc_offset_text(*offset), zone,
                            utc_offset_text(*zoned), data_.settings.date));
  }
  return offset ? offset : zoned;
}

AirportId CaseReader::airport(const TableRow& row, std::string_view column, Severity unknown) {
  const Table* listed = table("airports");
  if (listed != nullptr && (listed->size() > 0 || !listed->readable())) return airports_.id(row, column, unknown);
  const std::string_view name = row.text(column);
  if (const AirportId known = airports_.id(name); known || name.empty()) return known;
  if (data_.airports.size() == kMaxAirports) {
    row.error(column, "too large", fmt::format("the case passes the limit of {} airports", kMaxAirports));
    return {};
  }
  return airports_.define(row, column) ? data_.airports.add({.name = std::string(name)}) : AirportId{};
}

CaseReader::Leg CaseReader::read_leg(const TableRow& row) {
  Leg leg{airport(row, "origin"), airport(row, "destination")};
  const std::optional<ClockTime> leaves = row.time("departure");
  const std::optional<ClockTime> lands = row.time("arrival");
  if (leaves && leaves->days.value_or(0) != 0) {
    row.error("departure", "bad day offset",
              "a departure takes no day offset: its day is the one on which the flight leaves");
    return leg;
  }
  if (lands && lands->days && (*lands->days < -1 || *lands->days > 2)) {
    row.error("arrival", "bad day offset",
              fmt::format("the day offset of {} is not from -1 to +2", in_quotes(row.text("arrival"))));
    return leg;
  }
  if (!leg.origin || !leg.destination || !leaves || !lands || !clocks_known_) return leg;

  const Minutes departure = leaves->minutes - data_.airports[leg.origin].utc_offset;
  const Minutes arrival = lands->minutes - data_.airports[leg.destination].utc_offset;
  leg.departure = PeriodTime(departure, data_.period);
  leg.block = lands->days ? arrival + *lands->days * kDay - departure : wrap(arrival - departure - 1, kDay) + 1;
  if (leg.block > 0) {
    check_block(row, leg);
  } else {
    row.error("arrival", "arrival not after departure",
              fmt::format("with its day offset, {} is not after the departure", in_quotes(row.text("arrival"))));
  }
  return leg;
}

void CaseReader::check_block(const TableRow& row, const Leg& leg) const {
  const Airport& origin = data_.airports[leg.origin];
  const Airport& destination = data_.airports[leg.destination];
  const auto warn = [&](const std::string& distance) {
    row.warning("arrival", "absurd block time",
                fmt::format("a block time of {} h {:02} min is absurd for {}{} to {}; check the times, the day offset "
                            "and the time zones",
                            leg.block / 60, leg.block % 60, distance, origin.name, destination.name));
  };
  if (!origin.position || !destination.position) {
    // Longer than any airline's flight. With a day offset the user has said so on purpose.
    constexpr Minutes kLongest = 21 * 60;
    if (leg.block > kLongest && !row.time("arrival")->days) warn("");
    return;
  }
  // Faster than a jet in a jet stream, or slower than a turboprop after three hours of taxiing and holding.
  constexpr double kFastest = 1300;
  constexpr double kSlowest = 300;
  constexpr double kSpareHours = 3;
  const double distance = kilometres_apart(*origin.position, *destination.position);
  const double hours = leg.block / 60.0;
  if (hours < distance / kFastest || hours > std::min(distance / kSlowest + kSpareHours, 23.0)) {
    warn(fmt::format("the {:.0f} km from ", distance));
  }
}

}  // namespace skyloom::core::io
