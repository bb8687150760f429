#include <fmt/core.h>

#include <utility>

#include "api/convert.hpp"
#include "api/positioning_text.hpp"
#include "evaluation/positioning/positioning.hpp"
#include "io/draft/draft_case.hpp"
#include "io/draft/draft_fleets.hpp"
#include "io/ssim/ssim.hpp"
#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/timetable.hpp"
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
  } else {
    for (const core::FleetId id : data.fleets.ids()) data.fleets[id].aircraft = closed.fleets[id].aircraft;
  }
  return {core::io::draft_files(data), std::move(text), to_public(warnings)};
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
    core::io::AirportsFile airports;
    if (!options.airports.empty())
      airports = {options.airports.filename().string(), core::io::read_file(options.airports)};
    core::Diagnostics warnings;
    if (!core::io::looks_like_ssim(bytes) && !core::io::lower_case(name).ends_with(".ssim")) {
      core::io::TimetableImport table = core::io::import_table(
          name, bytes, {dates, options.airline, std::move(airports), options.utc, options.columns}, warnings);
      return finished_draft(std::move(table.data), std::move(table.text), warnings);
    }
    if (options.utc || !options.columns.empty()) {
      throw core::InputError("--utc and --column are for tables: SSIM has its own time mode and columns");
    }
    core::io::SsimImport imported = core::io::import_ssim(
        name, bytes, {options.date, options.airline, options.week, std::move(airports)}, warnings);
    return finished_draft(std::move(imported.data), core::io::describe(imported.counts), warnings);
  });
}

Imported import_ssim(const std::filesystem::path& file, const std::string& date, const std::string& airline) {
  return import_timetable(file, {.date = date, .airline = airline});
}

}  // namespace skyloom
