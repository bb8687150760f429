#include "io/draft/stations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/case/case_reader.hpp"
#include "io/case/case_tables.hpp"
#include "io/case/stated_block.hpp"
#include "io/draft/world_airports.hpp"
#include "io/system/input.hpp"
#include "io/tables/text.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::string_view kWorld = "world";

bool gives_clock(const TableRow& row) { return row.has("utc_offset") || row.has("timezone"); }

/// Those of a case, where either code may stand for the id.
Columns station_columns() {
  Columns columns = columns_of("airports");
  columns.front().unless = "iata icao";
  columns.push_back({.name = "icao", .aliases = "icaocode icaoid ident"});
  return columns;
}

/// The rows of the world's list that have one of `codes`, as a table.
std::string world_table(const std::set<std::string_view>& codes) {
  std::string table(kWorldAirportsHeader);
  for (std::string_view rest = world_airports(); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n') + 1);
    const std::string_view icao = line.substr(0, line.find(','));
    const std::string_view iata = line.substr(icao.size() + 1, line.find(',', icao.size() + 1) - icao.size() - 1);
    if (codes.contains(icao) || (!iata.empty() && codes.contains(iata))) table += line;
    rest.remove_prefix(line.size());
  }
  return table;
}

/// The row that describes each used code. An id comes before an `iata`, and that before an `icao`.
std::map<std::string, TableRow> rows_by_code(const Table& table, const std::set<std::string_view>& used) {
  std::map<std::string, TableRow> found;
  for (const char* column : {"airport", "iata", "icao"}) {
    for (const TableRow row : table.rows()) {
      const std::string code = upper_case(row.raw(column));
      if (code.empty() || !used.contains(code)) continue;
      const TableRow& first = found.try_emplace(code, row).first->second;
      if (first.raw("timezone") == row.raw("timezone") && first.raw("utc_offset") == row.raw("utc_offset")) continue;
      const bool tie = upper_case(first.raw(column)) == code;
      table.report({tie ? Severity::error : Severity::warning, "", row.row_number(), column, "duplicate airport",
                    fmt::format("rows {} and {} both have {}, with different time zones; {}", first.row_number(),
                                row.row_number(), code, tie ? "delete the wrong one" : "the first is used")});
    }
  }
  return found;
}

}  // namespace

AirportsFile read_airports_option(const std::filesystem::path& option) {
  if (option.empty()) return {};
  std::error_code unknown;
  const std::string text = option.string();
  std::string_view file = text;
  const bool world = !std::filesystem::is_regular_file(option, unknown) &&
                     (file == kWorld || take_prefix(file, std::string(kWorld) + '+'));
  if (world && text == kWorld) return {.world = true};
  return {std::filesystem::path(file).filename().string(), read_file(file), world};
}

std::string AirportsFile::lacks(std::string_view code) const {
  const std::string source = world ? "the world's list" + (name.empty() ? "" : ", with " + name + ",") : name;
  const std::string remedy = name.empty() ? "list its airport and timezone in a table, and give --airports world+FILE"
                             : world      ? "add it to " + name
                                          : "add it there, or give --airports world+" + name;
  return fmt::format("{} gives no time zone for {}; {}", source, in_quotes(code), remedy);
}

Station::Station(Airport airport, DateRange dates) : airport_(std::move(airport)) {
  // A stated offset wins over the zone, as in a case.
  zoned_ = !airport_.timezone.empty() && zone_offset(airport_.timezone, dates.first) == airport_.utc_offset;
  if (!zoned_) return;
  constexpr std::chrono::days kMargin{4};
  const DateRange near{dates.first - kMargin, dates.last + kMargin};
  if (zone_offset(airport_.timezone, near.first) == airport_.utc_offset &&
      zone_offset(airport_.timezone, near.last) == airport_.utc_offset) {
    steady_ = DateRange{near.first + std::chrono::days(1), near.last - std::chrono::days(1)};
  }
}

Minutes Station::offset_at(UtcTime time) const {
  if (!zoned_ || (steady_ && steady_->contains(local_date(time, 0)))) return airport_.utc_offset;
  return zone_offset_at(airport_.timezone, time).value_or(airport_.utc_offset);
}

Stations::Stations(const AirportsFile& file, const std::set<std::string_view>& used, DateRange dates,
                   Diagnostics& warnings) {
  if (!file.name.empty()) read(file.name, file.bytes, used, dates, warnings);
  if (file.world) {
    std::set<std::string_view> rest = used;
    std::erase_if(rest, [&](std::string_view code) { return clock(std::string(code)) != nullptr; });
    read("the world's list", world_table(rest), rest, dates, warnings);
    has_clocks_ = true;
  }
  part_namesakes(file.name, warnings);
}

void Stations::read(const std::string& name, std::string_view bytes, const std::set<std::string_view>& used,
                    DateRange dates, Diagnostics& warnings) {
  Diagnostics faults;
  CaseTables tables;
  Table& table = tables.try_emplace("airports", name, bytes, station_columns(), faults).first->second;
  if (has_errors(faults)) throw InputError(std::move(faults));
  has_clocks_ = std::ranges::any_of(table.rows(), gives_clock);

  // A list of the world's airports has faults, which matter only where something flies.
  table.leave_out("unused", [&](const TableRow& row) { return gives_clock(row) != has_clocks_; });
  const std::map<std::string, TableRow> rows = rows_by_code(table, used);
  std::map<int, std::string> codes;
  for (const auto& [code, row] : rows) {
    std::string& kept = codes.try_emplace(row.row_number(), code).first->second;
    if (code.size() < kept.size()) kept = code;
  }
  for (const auto& [code, row] : rows) {
    const std::string& kept = codes.at(row.row_number());
    if (kept != code) other_codes_[code] = kept;
    table.rewrite(row, "airport", kept);
  }
  table.leave_out("unused", [&](const TableRow& row) { return !codes.contains(row.row_number()); });
  CaseData data = CaseReader(tables, {.date = date_text(dates.first)}, faults).read(CaseUse::timetable);
  // The other tables of a case are missing, as they should be. The caller tells which airports are not listed.
  std::erase_if(faults, [](const Diagnostic& it) { return it.cause == "missing table" || it.cause == "empty table"; });
  if (has_errors(faults)) throw InputError(std::move(faults));
  warnings.insert(warnings.end(), faults.begin(), faults.end());

  for (Airport& airport : data.airports) {
    if (is_placeholder(airport.iata)) airport.iata.clear();
    if (has_clocks_) clocks_.try_emplace(airport.name, airport, dates);
    std::erase_if(airports_, [&](const Airport& clockless) { return clockless.name == airport.name; });
    airports_.push_back(std::move(airport));
  }
}

/// A list of the world's airports may give one `city` to two Portlands, which would become one market.
void Stations::part_namesakes(const std::string& file, Diagnostics& warnings) {
  constexpr double kWidestCity = 250;
  std::set<std::string> namesakes;
  for (const Airport& one : airports_) {
    if (one.city.empty() || !one.position) continue;
    const auto far = [&](const Airport& other) {
      return other.city == one.city && other.position && kilometres_apart(*one.position, *other.position) > kWidestCity;
    };
    if (std::ranges::any_of(airports_, far)) namesakes.insert(one.city);
  }
  if (namesakes.empty()) return;
  for (Airport& airport : airports_) {
    if (namesakes.contains(airport.city)) airport.city.clear();
  }
  warnings.push_back(
      {Severity::warning, file, 0, "city", "two cities of one name",
       "these cities are left out, as their airports lie far apart: " + some_of({namesakes.begin(), namesakes.end()})});
}

const std::string& Stations::usual_code(const std::string& code) const {
  const auto found = other_codes_.find(code);
  return found == other_codes_.end() ? code : found->second;
}

const Station* Stations::clock(const std::string& code) const {
  const auto found = clocks_.find(usual_code(code));
  return found == clocks_.end() ? nullptr : &found->second;
}

}  // namespace skyloom::core::io
