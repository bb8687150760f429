#include "api/convert.hpp"
#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim.hpp"
#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "skyloom/exchange.hpp"

namespace skyloom {

void Imported::write(const std::filesystem::path& folder) const {
  guarded([&] { core::io::write_case(folder, files); });
}

Imported import_timetable(const std::filesystem::path& file, const ImportOptions& options) {
  return guarded([&] {
    if (options.utc || !options.columns.empty() || !options.airports.empty()) {
      throw core::InputError("--airports, --utc and --column are for tables: SSIM has its own offsets and columns");
    }
    core::Diagnostics warnings;
    const core::io::SsimImport imported = core::io::import_ssim(
        file.filename().string(), core::io::read_file(file), {options.date, options.airline, options.week}, warnings);
    return Imported{core::io::draft_files(imported.data), core::io::describe(imported.counts), to_public(warnings)};
  });
}

Imported import_ssim(const std::filesystem::path& file, const std::string& date, const std::string& airline) {
  return import_timetable(file, {.date = date, .airline = airline});
}

}  // namespace skyloom
