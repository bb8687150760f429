#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "api/convert.hpp"
#include "api/positioning_text.hpp"
#include "evaluation/positioning/positioning.hpp"
#include "io/draft/draft_case.hpp"
#include "io/draft/draft_fleets.hpp"
#include "io/draft/draft_rules.hpp"
#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_records.hpp"
#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/timetable.hpp"
#include "io/timetable/timetable_columns.hpp"
#include "skyloom/exchange.hpp"

namespace skyloom {
namespace {

// Near what the daily routes of one large domestic market were seen to carry.
constexpr double kAssumedSpread = 0.25;
constexpr double kAssumedCorrelation = 0.15;

/// Closes a week. A day is left as it is, but gets the aircraft that it needs once `balance` has closed it.
Imported finished_draft(core::CaseData data, std::string text, const core::Diagnostics& warnings) {
  core::CaseData closed = core::evaluation::with_positioning(data);
  core::io::count_draft_aircraft(closed);
  if (data.weekly()) {
    text += "\n" + positioning_text(closed, data.flights.size());
    data = std::move(closed);
    data.settings.spread = kAssumedSpread;
    data.settings.correlation = kAssumedCorrelation;
    if (!text.ends_with('\n')) text += '\n';
    text += fmt::format("case.toml assumes that demand has a spread of {} and a correlation of {}; put in your own.\n",
                        kAssumedSpread, kAssumedCorrelation);
    data.settings.guesses["spread"] = "The spread and the correlation of demand are assumed.";
    text += core::io::draft_rules(data) + '\n';
  } else {
    for (const core::FleetId id : data.fleets.ids()) data.fleets[id].aircraft = closed.fleets[id].aircraft;
  }
  return {core::io::draft_files(data), std::move(text), to_public(warnings)};
}

bool is_ssim_timetable(const std::string& name, std::string_view bytes) {
  return core::io::looks_like_ssim(bytes) || core::io::lower_case(name).ends_with(".ssim");
}

std::vector<TimetableColumn> public_columns(const core::io::Headings& headings) {
  std::vector<TimetableColumn> columns;
  columns.reserve(headings.size());
  for (const auto& [header, column] : headings) columns.push_back({header, column});
  return columns;
}

core::io::TableOutline outline_of_ssim(const std::string& name, std::string_view bytes) {
  core::Diagnostics ignored;
  core::io::TableOutline outline;
  bool open = false;
  for (const core::io::ssim::Leg& leg : core::io::ssim::parse_file(name, bytes, ignored).legs) {
    if (!leg.flown()) continue;
    ++outline.carriers[leg.airline];
    open = open || !leg.first_date || !leg.last_date;
    if (open) continue;
    const core::io::DateRange seen = outline.span.value_or(core::io::DateRange{*leg.first_date, *leg.last_date});
    outline.span = {std::min(seen.first, *leg.first_date), std::max(seen.last, *leg.last_date)};
  }
  if (open) outline.span.reset();
  return outline;
}

}  // namespace

void Imported::write(const std::filesystem::path& folder) const {
  guarded([&] { core::io::write_case(folder, files); });
}

Imported import_timetable(const std::filesystem::path& file, const ImportOptions& options) {
  return guarded([&] {
    const core::io::DateRange dates = core::io::dates_to_import(options.date, options.week);
    const std::string name = file.filename().string();
    const std::string bytes = core::io::read_file(file);
    core::io::AirportsFile airports = core::io::read_airports_option(options.airports);
    core::Diagnostics warnings;
    if (!is_ssim_timetable(name, bytes)) {
      core::io::TimetableImport table = core::io::import_table(
          name, bytes, {dates, options.airline, std::move(airports), options.utc, options.columns, options.date_order},
          warnings);
      Imported draft = finished_draft(std::move(table.data), std::move(table.text), warnings);
      if (!table.traffic.empty()) draft.files["traffic.csv"] = std::move(table.traffic);
      draft.columns = public_columns(table.headings);
      return draft;
    }
    if (options.utc || !options.columns.empty() || !options.date_order.empty()) {
      throw core::InputError(
          "--utc and --column are for tables, as is --date-order: SSIM has its own time mode and columns");
    }
    core::io::SsimImport imported = core::io::import_ssim(
        name, bytes, {options.date, options.airline, options.week, std::move(airports)}, warnings);
    return finished_draft(std::move(imported.data), core::io::describe(imported.counts), warnings);
  });
}

TimetableOutline outline_timetable(const std::filesystem::path& file, const ImportOptions& options) {
  return guarded([&] {
    const std::string name = file.filename().string();
    const std::string bytes = core::io::read_file(file);
    // A table without years is taken to be of the dates asked for, or else of today.
    const core::io::Date near = core::io::parse_date(options.week + options.date)
                                    .value_or(std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now()));
    const bool ssim = is_ssim_timetable(name, bytes);
    const core::io::TableOutline found =
        ssim ? outline_of_ssim(name, bytes)
             : core::io::outline_table(
                   name, bytes, {{near, near}, options.airline, {}, options.utc, options.columns, options.date_order});
    TimetableOutline outline{.ssim = ssim, .columns = public_columns(found.headings), .carriers = found.carriers};
    for (const core::io::ColumnSpec& column : ssim ? core::io::Columns{} : core::io::timetable_columns({})) {
      outline.known_columns.emplace_back(column.name);
    }
    if (found.span) {
      outline.first_date = core::io::date_text(found.span->first);
      outline.last_date = core::io::date_text(found.span->last);
    }
    return outline;
  });
}

Imported import_ssim(const std::filesystem::path& file, const std::string& date, const std::string& airline) {
  return import_timetable(file, {.date = date, .airline = airline});
}

}  // namespace skyloom
