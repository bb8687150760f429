#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "io/case/case_reader.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {
namespace {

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

bool has_clock(const TableRow& row) { return row.has("utc_offset") || row.has("timezone"); }

/// For `GMT+3` or `-5` in the place of a zone's name.
std::optional<Minutes> offset_for_zone(std::string_view zone) {
  const std::optional<Minutes> offset = parse_utc_offset(zone);
  return offset && !zone_offset(zone, Date{}) ? offset : std::nullopt;
}

/// To tzdata these two are zones without summer time, which is seldom what is meant.
void check_abbreviation(const TableRow& row, std::string_view zone, Date date, Minutes offset) {
  for (const auto& [abbreviation, city] : {std::pair("EST", "America/New_York"), std::pair("MST", "America/Denver")}) {
    const std::optional<Minutes> there = upper_case(zone) == abbreviation ? zone_offset(city, date) : std::nullopt;
    if (!there || there == offset) continue;
    row.warning("timezone", "zone without summer time",
                fmt::format("{} is {} all year, but {} is at {} on {}; name the zone by its city", abbreviation,
                            utc_offset_text(offset), city, utc_offset_text(*there), date_text(date)));
  }
}

}  // namespace

std::unordered_set<std::string_view> CaseReader::airports_in_use() const {
  std::unordered_set<std::string_view> names;
  for (const std::string_view name : {"flights", "competitors", "turns", "rules", "maintenance"}) {
    const Table* found = table(name);
    if (found == nullptr) continue;
    for (const ColumnSpec& column : found->columns()) {
      if (column.name != "origin" && column.name != "destination" && column.name != "airport") continue;
      for (const TableRow row : found->rows()) {
        names.insert(row.raw(column.name));
        if (name == "rules" || name == "maintenance")
          std::ranges::copy(words(row.raw(column.name)), std::inserter(names, names.end()));
      }
    }
  }
  names.erase("");
  return names;
}

void CaseReader::read_airports() {
  airports_.listed_in(table("airports") != nullptr ? table("airports") : table("flights"));
  const std::vector<TableRow> listed = rows("airports");
  has_clocks_ = std::ranges::any_of(listed, has_clock);
  if (table("airports") != nullptr && !table("airports")->readable()) clocks_known_ = false;
  if (table("airports") != nullptr && table("airports")->readable() && listed.empty()) {
    table("airports")
        ->report({.severity = Severity::warning,
                  .cause = "empty table",
                  .message = "the table lists no airports, so it gives no time zones"});
  }
  const auto in_use = listed.empty() ? std::unordered_set<std::string_view>() : airports_in_use();
  for (const TableRow given : listed) {
    // A list of the world's airports has faults that are nothing to this case.
    const bool spare = !in_use.empty() && !in_use.contains(given.raw("airport"));
    Diagnostics faults;
    const TableRow row = spare ? given.aside(faults) : given;
    const std::pair known(clocks_known_, date_reported_);
    Airport airport = read_airport(row, has_clocks_);
    if (spare) std::tie(clocks_known_, date_reported_) = known;
    if (!has_errors(faults) && airports_.define(row, "airport")) {
      airport.name = row.text("airport");
      if (!airport.city.empty()) cities_[airport.city].emplace_back(data_.airports.size());
      data_.airports.add(std::move(airport));
    } else if (spare) {
      row.count_unread("faulty airports that no flight uses");
    }
  }
}

Airport CaseReader::read_airport(const TableRow& row, bool any_clock) {
  const std::optional<Minutes> offset = read_offset(row);
  if (has_clock(row) && !offset) clocks_known_ = false;
  if (any_clock && !has_clock(row)) {
    row.warning(
        "utc_offset", "no time zone",
        fmt::format("{} has no utc_offset or timezone, and is taken to be on UTC", in_quotes(row.text("airport"))));
  }
  const std::string_view zone = row.text("timezone");
  return {.utc_offset = offset.value_or(0),
          .timezone = std::string(offset_for_zone(zone) ? "" : zone),
          .position = read_position(row),
          .min_connect = row.duration("min_connect_minutes", {0, kDay}),
          .iata = std::string(row.text("iata")),
          .city = std::string(is_placeholder(row.text("city")) ? "" : row.text("city")),
          .cost_per_day = row.number("cost_per_day").value_or(0),
          .cost_per_departure = row.number("cost_per_departure").value_or(0)};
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
  if (const std::optional<Minutes> fixed = offset_for_zone(zone)) {
    if (offset && offset != fixed) {
      row.warning("utc_offset", "offset and time zone differ",
                  fmt::format("{} is used, but the timezone is {}", utc_offset_text(*offset), in_quotes(zone)));
    }
    return offset ? offset : fixed;
  }

  const std::optional<Date> date = parse_date(data_.settings.date);
  if (stated.empty() && data_.settings.date.empty() && !std::exchange(date_reported_, true)) {
    row.error("timezone", "no date",
              "a time zone needs the case's date, because clocks change: set date = \"YYYY-MM-DD\" in case.toml");
  }
  const std::optional<Minutes> zoned = zone_offset(zone, date.value_or(Date{}));
  if (!zoned && stated.empty()) row.error("timezone", "unknown time zone", unknown_zone_message(zone));
  if (!date) return offset;
  if (!offset && zoned) check_abbreviation(row, zone, *date, *zoned);
  if (offset && zoned && offset != zoned) {
    row.warning("utc_offset", "offset and time zone differ",
                fmt::format("{} is used, but {} is at {} on {}", utc_offset_text(*offset), zone,
                            utc_offset_text(*zoned), data_.settings.date));
  }
  return offset ? offset : zoned;
}

CaseReader::Place CaseReader::place_named(std::string_view name) const {
  const auto city = cities_.find(name);
  if (const AirportId known = airports_.id(name); known || city == cities_.end()) return {known};
  return {city->second.front(), true};
}

CaseReader::Place CaseReader::place(const TableRow& row, std::string_view column) {
  const Place found = place_named(row.text(column));
  if (found.whole_city) return found;
  const auto city = cities_.find(row.text(column));
  if (found.airport && city != cities_.end() && city->second != std::vector{found.airport}) {
    row.warning(
        column, "city named like an airport",
        fmt::format("{} is taken for the airport; for the whole city, give the city another name in airports.csv",
                    in_quotes(city->first)));
  }
  // Tables of market sizes often reach beyond the airline's network.
  return {airport(row, column, Severity::warning)};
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

}  // namespace skyloom::core::io
