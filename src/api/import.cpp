#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "api/convert.hpp"
#include "api/positioning_text.hpp"
#include "evaluation/positioning/positioning.hpp"
#include "io/draft/draft_case.hpp"
#include "io/draft/draft_fleets.hpp"
#include "io/ssim/ssim.hpp"
#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "skyloom/exchange.hpp"

namespace skyloom {
namespace {

/// Closes a week. A day is left as it is, but gets the aircraft that it needs once `balance` has closed it.
Imported finished_draft(core::CaseData data, std::string text, const core::Diagnostics& warnings) {
  core::CaseData closed = core::evaluation::with_positioning(data);
  core::io::count_draft_aircraft(closed);
  if (data.weekly()) {
    text += "\n" + positioning_text(closed, data.flights.size());
    data = std::move(closed);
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
    if (options.utc || !options.columns.empty() || !options.airports.empty()) {
      throw core::InputError("--airports, --utc and --column are for tables: SSIM has its own offsets and columns");
    }
    core::Diagnostics warnings;
    core::io::SsimImport imported = core::io::import_ssim(file.filename().string(), core::io::read_file(file),
                                                          {options.date, options.airline, options.week}, warnings);
    return finished_draft(std::move(imported.data), core::io::describe(imported.counts), warnings);
  });
}

Imported import_ssim(const std::filesystem::path& file, const std::string& date, const std::string& airline) {
  return import_timetable(file, {.date = date, .airline = airline});
}

}  // namespace skyloom
